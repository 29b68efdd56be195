// Counts the faults of packaging/fuzzing/parser.h that a run of libFuzzer finds. It is built with
// and without the mutator. Only the parser without a fault gives feedback on coverage.
#include <lpeg-verify/lpeg-verify.h>

#include <array>
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "packaging/fuzzing/parser.h"

/// The same parser, compiled without coverage.
bool is_json_unseen(std::string_view text, Planted fault);

namespace {

lpeg_verify::Mutator& grammar() {
  static lpeg_verify::Mutator mutator(std::getenv("LPEG_VERIFY_RULE"));
  return mutator;
}

}  // namespace

// NOLINTBEGIN(*-identifier-naming)
#ifdef WITH_MUTATOR
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  return grammar().mutate(data, size, max_size, seed);
}
#endif

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto start = std::chrono::steady_clock::now();
  static std::array<bool, kPlantedFaults + 1> is_found{};
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const bool is_valid = is_json(input);
  grammar().check(input, is_valid);
  for (std::size_t fault = 1; fault < is_found.size(); ++fault) {
    if (is_found.at(fault) || is_json_unseen(input, static_cast<Planted>(fault)) == is_valid ||
        !grammar().accepts(input).has_value())
      continue;
    is_found.at(fault) = true;
    (void)std::fprintf(
        stderr, "found %zu after %f s\n", fault,
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return 0;
}
// NOLINTEND(*-identifier-naming)
