// What `generate` draws, and what a shrinker offers, is judged by the interpreter as it is said to
// be.
#include "fuzz/checks/common.h"
#include "inputs/generator.h"
#include "inputs/shrink.h"

namespace lpeg::fuzz {
namespace {

void verify_inputs(const Case& example, Tally& tally) {
  constexpr std::size_t kInputs = 4;
  constexpr std::size_t kLongest = 12;
  const Operand rule = load_operand(example, example.operands.at(0));
  // Most of these languages are small, and it would look long for more of them.
  constexpr std::size_t kTries = 30;
  Budget budget = case_budget({.threshold = kTries});
  Generator generator(rule, {.seed = example.operands[0].size(), .max_length = kLongest}, budget);
  const auto judge = [&](const NearMiss& drawn, bool is_accepted) {
    const auto is_whole = [&](const Text& input) {
      return expected_on(rule, input, tally) == input.size();
    };
    require(drawn.input.size() <= kLongest && is_whole(drawn.input) == is_accepted,
            "it is right about " + quote(drawn.input));
    std::size_t size = drawn.input.size();
    shrink_along_tree(generator, drawn, [&](const Text& smaller) {
      require(smaller.size() <= size && is_whole(smaller) == is_accepted,
              "it may shrink to " + quote(smaller));
      size = smaller.size();
      return true;
    });
  };
  for (std::size_t i = 0; i < kInputs; ++i) {
    const std::optional<Text> input = generator.next_accepted();
    if (!input) break;
    judge({*input, *input}, true);
    if (const std::optional<Text> mended = generator.mutator().mended(*input + U'\x01'))
      require(expected_on(rule, *mended, tally) == mended->size(),
              "it has mended " + quote(*mended));
  }
  if (const std::optional<NearMiss> miss = generator.next_rejected()) judge(*miss, false);
}

}  // namespace

Check inputs_check() { return {"inputs", any_grammar(0), verify_inputs}; }

}  // namespace lpeg::fuzz
