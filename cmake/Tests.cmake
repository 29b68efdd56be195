# One program holds all the tests, which stand beside the code as *_test.cpp.
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(yaml-cpp REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS engine/*_test.cpp oracle/*_test.cpp
     proofs/*_test.cpp inputs/*_test.cpp lint/*_test.cpp workspace/*_test.cpp
     fuzz/*_test.cpp reports/*_test.cpp cli/*_test.cpp library/*_test.cpp
     testing/*_test.cpp)
lpeg_program(lpeg_tests SOURCES ${test_sources}
             LINKS lpeg_checks lpeg_claims lpeg_trials lpeg-verify::lpeg-verify
                   yaml-cpp GTest::gmock_main rapidcheck tomlplusplus::tomlplusplus)
target_compile_options(lpeg_tests PRIVATE -O0)  # The time goes into compiling them, not running.
add_dependencies(lpeg_tests lpeg-verify lpeg_harness)
add_test(NAME lpeg_tests COMMAND lpeg_tests)

# GoogleTest's headers are large, so the tests of a whole top folder share a translation unit.
foreach(source IN LISTS test_sources)
  cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE relative)
  string(REGEX MATCH "^[a-z]+" top_folder ${relative})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${top_folder})
endforeach()

# Declared so that the compiler's warnings and the linter see them.
lpeg_library(examples FOLDERS packaging/fuzzing bench/fuzzing LINKS lpeg-verify::lpeg-verify)
set_target_properties(lpeg_examples PROPERTIES UNITY_BUILD OFF)
lpeg_program(lpeg_example SOURCES packaging/example/main.cpp LINKS lpeg-verify::lpeg-verify)
