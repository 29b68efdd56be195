cmake_minimum_required(VERSION 3.25)
project(lpeg-verify VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Proves things about parsing expression grammars")

option(LPEG_BUILD_TOOL "Build and install the tool as well as the library" ${PROJECT_IS_TOP_LEVEL})
option(LPEG_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
set(LPEG_FUZZING_ENGINE "" CACHE STRING "Build the fuzz targets, linked with this, such as -fsanitize=fuzzer")
option(LPEG_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(LPEG_PRECOMPILE "Precompile common headers, for builds that go file by file" OFF)
option(LPEG_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

# Imports point one way: cli -> proofs -> {engine, oracle} -> grammar. The oracle links the syntax
# tree alone, so that it cannot share a bug with what it judges, and the engine does not link Z3.
lpeg_library(grammar FOLDERS engine/base engine/grammar
             LINKS absl::flat_hash_map absl::flat_hash_set absl::strings fmt::fmt ICU::uc
                   nlohmann_json::nlohmann_json Threads::Threads)
lpeg_library(engine FOLDERS engine/unicode engine/syntax engine/regex engine/bfa engine/dfa
                            engine/match/scan engine/match/machine engine/match
                            engine/dialects/* engine/dialects engine/emit engine/load
             LINKS lpeg_oracle PkgConfig::HWY)
# The parsing machine is a tenth faster on plain branches, which are predicted better.
set_source_files_properties(engine/match/machine/machine.cpp PROPERTIES COMPILE_OPTIONS -fno-jump-tables)
lpeg_library(oracle FOLDERS oracle LINKS lpeg_grammar)
lpeg_library(proofs FOLDERS proofs/solver proofs/verdict proofs/regular proofs/recursion
                            inputs proofs/search proofs/threads proofs/time proofs/equiv proofs/diff proofs/specs
             LINKS lpeg_engine lpeg_oracle PkgConfig::Z3)
lpeg_library(lint FOLDERS lint lint/checks LINKS lpeg_proofs)
# An edit of one check then compiles only that one.
lpeg_sources(checks lint/checks)
set_source_files_properties(${checks} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
lpeg_library(parsers FOLDERS inputs/parsers LINKS lpeg_proofs)
lpeg_library(workspace FOLDERS workspace render LINKS lpeg_lint lpeg_parsers)
target_compile_definitions(lpeg_workspace PRIVATE LPEG_VERSION="${PROJECT_VERSION}")
if(tomlplusplus_FOUND)
  target_link_libraries(lpeg_workspace PRIVATE tomlplusplus::tomlplusplus)
else()
  target_compile_definitions(lpeg_workspace PRIVATE LPEG_WITHOUT_TOML)
endif()
lpeg_library(generate FOLDERS generate LINKS lpeg_lint)
lpeg_library(conform FOLDERS reports/conform LINKS lpeg_generate)
# Highway includes this file again for each instruction set.
set_source_files_properties(engine/match/scan/skip.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

include(GNUInstallDirs)
include(cmake/Library.cmake)
if(LPEG_BUILD_TOOL)
  include(cmake/Tool.cmake)
  include(cmake/Install.cmake)
endif()

if(LPEG_BUILD_TESTS OR LPEG_BUILD_BENCHMARKS OR LPEG_FUZZING_ENGINE)
  include(cmake/Harness.cmake)
endif()
if(LPEG_BUILD_TESTS)
  enable_testing()
  include(cmake/Tests.cmake)
endif()
if(LPEG_BUILD_BENCHMARKS)
  include(cmake/Benchmarks.cmake)
endif()
