# Fuzzes a JSON parser that was written by hand, with a grammar as the judge. docs/fuzzing.md has the
# commands. Build it with clang++ for libFuzzer, or with afl-clang-fast++ for AFL++.
cmake_minimum_required(VERSION 3.25)
project(fuzzing LANGUAGES CXX)
find_package(lpeg-verify 0.1 REQUIRED)

add_executable(target target.cpp parser.cpp)
target_link_libraries(target PRIVATE lpeg-verify::lpeg-verify)
target_compile_options(target PRIVATE -fsanitize=fuzzer)
target_link_options(target PRIVATE -fsanitize=fuzzer)
