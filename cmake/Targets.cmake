# How every target of the project is declared.

# The language, the include root and the warnings.
function(lpeg_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD_MODE GROUP
                        CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  # Most of the compiler's and the linter's time goes into headers, so with CMAKE_UNITY_BUILD each
  # folder is one translation unit.
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME folder)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP "${folder}")
  endforeach()
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion
                         -Wshadow -Wold-style-cast -Wnon-virtual-dtor -Woverloaded-virtual
                         -Wimplicit-fallthrough $<$<BOOL:${LPEG_WERROR}>:-Werror>)
  # g++ 12 sees overlapping copies in ordinary std::string code at -O3.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
  # Newer clangs blame the caller for what std::stable_sort of libstdc++ 12 uses.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
endfunction()

# Sets `out` to the sources in the given folders, without the tests that stand beside them.
function(lpeg_sources out)
  list(TRANSFORM ARGN APPEND "/*.cpp")
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
  set(${out} ${sources} PARENT_SCOPE)
endfunction()

function(lpeg_library name)
  cmake_parse_arguments(arg "" "" "FOLDERS;LINKS" ${ARGN})
  lpeg_sources(sources ${arg_FOLDERS})
  add_library(lpeg_${name} STATIC EXCLUDE_FROM_ALL ${sources})
  set_target_properties(lpeg_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  lpeg_configure(lpeg_${name})
  target_link_libraries(lpeg_${name} PUBLIC ${arg_LINKS})
  if(LPEG_PRECOMPILE)
    target_precompile_headers(lpeg_${name} PRIVATE <algorithm> <chrono> <filesystem> <functional> <map>
                              <memory> <optional> <random> <set> <variant> <fmt/format.h>
                              <absl/container/flat_hash_map.h> <absl/container/flat_hash_set.h>)
  endif()
endfunction()

function(lpeg_program name)
  cmake_parse_arguments(arg "" "" "SOURCES;LINKS" ${ARGN})
  add_executable(${name} ${arg_SOURCES})
  lpeg_configure(${name})
  target_link_libraries(${name} PRIVATE ${arg_LINKS})
endfunction()
