#include "fuzz/checks/pairs.h"

#include "fuzz/generate/edits.h"
#include "generate/inputs.h"

namespace lpeg::fuzz {

void generate_pair(Choices& choices, Case& example, RuleClass worst) {
  const auto [palette, grammar] = add_grammar(choices, example, worst);
  const Grammar refactored = draw_refactoring(choices, palette, grammar);
  example.operands.push_back(as_operand(refactored));
  example.equivalent = true;
  for (std::size_t tries = choices.one_in(2) ? 3 : 0; tries > 0 && example.equivalent; --tries) {
    const std::string slipped =
        as_operand(draw_slip(choices, palette, choices.one_in(2) ? refactored : grammar));
    if (load_operand(example, slipped).rule_class() > worst) continue;
    example.operands.back() = slipped;
    example.equivalent = false;
  }
  add_inputs(choices, example, palette.symbols, 6);
}

void judge_verdict(const Case& example, const Operand& left, const Operand& right,
                   const Verdict& verdict, Tally& tally) {
  const auto differ = [&](TextView input) {
    const Consumed a = in_mode(example.mode, expected_on(left, input, tally), input.size());
    return !agree(example.mode, a,
                  in_mode(example.mode, expected_on(right, input, tally), input.size()));
  };
  std::size_t agree_below = std::holds_alternative<Equivalent>(verdict) ? Text::npos : 0;
  if (const auto* unknown = std::get_if<Unknown>(&verdict); unknown != nullptr && unknown->bound)
    agree_below = *unknown->bound + 1;
  Text symbols = U"ab";
  if (const auto* different = std::get_if<Different>(&verdict)) {
    require(!example.equivalent, "a sound refactoring has no witness");
    require(differ(different->witness), "a witness replays");
    agree_below = different->shortest ? from_utf16(different->witness).size() : 0;
    symbols += different->witness;
  }
  for (const Text& input : example.inputs) symbols += input;
  const std::size_t other = symbols.find_first_not_of(U"ab");
  std::vector<Text> inputs =
      other == Text::npos ? all_inputs(U"ab", 5) : all_inputs(Text{'a', 'b', symbols[other]}, 4);
  inputs.insert(inputs.end(), example.inputs.begin(), example.inputs.end());
  for (const Text& input : inputs) {
    if (from_utf16(input).size() < agree_below && is_valid_utf16(input))
      require(!differ(input), "the operands agree on " + quote(input));
  }
}

}  // namespace lpeg::fuzz
