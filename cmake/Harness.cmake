# The cross-checks, and the programs that drive them. Neither needs GoogleTest.
pkg_check_modules(PCRE2 REQUIRED IMPORTED_TARGET libpcre2-8)

lpeg_library(judges FOLDERS oracle/paper oracle/regex LINKS lpeg_grammar)
lpeg_library(testing FOLDERS testing LINKS lpeg_generate lpeg_workspace PkgConfig::PCRE2)
target_compile_definitions(lpeg_testing PRIVATE LPEG_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                LPEG_BINARY_DIR="${PROJECT_BINARY_DIR}")
lpeg_library(checks FOLDERS fuzz/generate fuzz/checks LINKS lpeg_generate lpeg_judges lpeg_testing)

lpeg_program(lpeg_harness SOURCES fuzz/drivers/harness.cpp LINKS lpeg_checks)

lpeg_library(claims FOLDERS reports/claims LINKS lpeg_checks)
lpeg_program(lpeg_paper_claims SOURCES reports/claims/tool/main.cpp LINKS lpeg_claims)

lpeg_library(trials FOLDERS reports/readers LINKS lpeg_checks lpeg_conform)
lpeg_program(lpeg_readers SOURCES reports/readers/tool/main.cpp LINKS lpeg_trials)

# The sanitizers and coverage come from CMAKE_CXX_FLAGS, as OSS-Fuzz expects.
if(LPEG_FUZZING_ENGINE)
  file(STRINGS fuzz/targets.txt fuzz_targets)
  add_custom_target(fuzzers DEPENDS lpeg_harness)
  foreach(name IN LISTS fuzz_targets)
    lpeg_program(fuzz_${name} SOURCES fuzz/drivers/libfuzzer.cpp
                 LINKS lpeg_checks ${LPEG_FUZZING_ENGINE})
    target_compile_definitions(fuzz_${name} PRIVATE LPEG_CHECK="${name}")
    add_dependencies(fuzzers fuzz_${name})
  endforeach()
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS fuzz/targets.txt)
endif()
