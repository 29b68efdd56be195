// The mutator as a module of AFL++. The variable LPEG_VERIFY_RULE names the operand.
#include <cstdio>
#include <cstdlib>
#include <random>

#include "lpeg-verify/lpeg-verify.h"

namespace {

struct Module {
  lpeg_verify::Mutator mutator;
  std::mt19937 random;
  std::string result{};
};

/// AFL++ has no way to hear of a failure.
[[noreturn]] void give_up(const char* cause) {
  (void)std::fprintf(stderr, "%s\n", cause);
  std::exit(2);
}

}  // namespace

#pragma GCC visibility push(default)

extern "C" void* afl_custom_init(void* /*afl*/, unsigned seed) {
  const char* operand = std::getenv("LPEG_VERIFY_RULE");
  if (operand == nullptr)
    give_up("lpeg-verify: error: set LPEG_VERIFY_RULE to the grammar, as FILE or FILE:RULE");
  const char* dialect = std::getenv("LPEG_VERIFY_DIALECT");
  try {
    return new Module{lpeg_verify::Mutator(operand, {.dialect = dialect == nullptr ? "" : dialect,
                                                     .assume_pure = true}),
                      std::mt19937(seed)};
  } catch (const std::exception& error) {
    give_up(error.what());
  }
}

extern "C" std::size_t afl_custom_fuzz(void* data, std::uint8_t* input, std::size_t size,
                                       std::uint8_t** output, std::uint8_t* /*other*/,
                                       std::size_t /*other_size*/, std::size_t max_size) {
  Module& module = *static_cast<Module*>(data);
  try {
    module.result = module.mutator.mutate({reinterpret_cast<const char*>(input), size}, max_size,
                                          static_cast<unsigned>(module.random()));
  } catch (const lpeg_verify::LimitError&) {
    module.result.clear();  // AFL++ skips an empty one.
  }
  *output = reinterpret_cast<std::uint8_t*>(module.result.data());
  return module.result.size();
}

extern "C" void afl_custom_deinit(void* data) { delete static_cast<Module*>(data); }

#pragma GCC visibility pop
