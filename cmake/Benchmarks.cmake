find_package(benchmark REQUIRED)
find_package(yaml-cpp REQUIRED)
pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET re2 lua5.4)

# Mata is built by its own rules, with its own flags for a release.
set(LPEG_MATA "" CACHE PATH "The folder `mata` in the source package of libmata")
include(ExternalProject)
set(mata_library ${LPEG_MATA}/build/src/libmata.a)
ExternalProject_Add(mata SOURCE_DIR ${LPEG_MATA} BINARY_DIR ${LPEG_MATA}/build EXCLUDE_FROM_ALL ON
                    CMAKE_ARGS -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=OFF -DMATA_BUILD_EXAMPLES=OFF
                    BUILD_BYPRODUCTS ${mata_library} INSTALL_COMMAND "")
lpeg_program(lpeg_mata SOURCES bench/mata/main.cpp LINKS ${mata_library} Threads::Threads)
target_include_directories(lpeg_mata SYSTEM PRIVATE ${LPEG_MATA}/include
                           ${LPEG_MATA}/3rdparty/simlib/include ${LPEG_MATA}/3rdparty/cudd/include)
add_dependencies(lpeg_mata mata)

lpeg_sources(bench_sources bench)
lpeg_program(lpeg_bench SOURCES ${bench_sources}
             LINKS lpeg_testing benchmark::benchmark yaml-cpp PkgConfig::PEERS)
add_dependencies(lpeg_bench lpeg-verify lpeg_mata)
set_target_properties(lpeg_bench lpeg_mata PROPERTIES EXCLUDE_FROM_ALL ON)
