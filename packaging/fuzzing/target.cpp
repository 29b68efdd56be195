// The variable LPEG_VERIFY_RULE names the grammar, and PLANTED the number of a fault.
#include <lpeg-verify/lpeg-verify.h>

#include <cstdlib>

#include "parser.h"

namespace {

lpeg_verify::Mutator& json() {
  const char* rule = std::getenv("LPEG_VERIFY_RULE");
  static lpeg_verify::Mutator mutator(rule == nullptr ? "json.peg" : rule);
  return mutator;
}

}  // namespace

// NOLINTBEGIN(*-identifier-naming)
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  return json().mutate(data, size, max_size, seed);
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const char* planted = std::getenv("PLANTED");
  json().check(input,
               is_json(input, static_cast<Planted>(
                                  planted == nullptr ? 0 : std::strtol(planted, nullptr, 10))));
  return 0;
}
// NOLINTEND(*-identifier-naming)
