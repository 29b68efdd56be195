#include "fuzz/checks/pairs.h"

#include "fuzz/generate/edits.h"
#include "generate/inputs.h"
#include "proofs/recursion/induction.h"

namespace lpeg::fuzz {

namespace {

void add_edit(Choices& choices, Case& example, const Palette& palette, const Grammar& grammar,
              RuleClass worst) {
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
}

void add_near_law(Choices& choices, Case& example, const Palette& palette, const Grammar& grammar) {
  for (std::size_t tries = 0; tries < 3 && example.operands.size() == 1; ++tries) {
    const auto [left, right] = draw_near_law(choices, palette, grammar);
    const auto is_plain = [&](const std::string& text) {
      return is_plain_peg(load_operand(example, "peg:" + text).rule_class());
    };
    if (is_plain(left) && is_plain(right)) example.operands = {"peg:" + left, "peg:" + right};
  }
  if (example.operands.size() == 1) example.operands.push_back(example.operands.front());
}

}  // namespace

void generate_pair(Choices& choices, Case& example, RuleClass worst) {
  const auto [palette, grammar] = add_grammar(choices, example, worst);
  add_edit(choices, example, palette, grammar, worst);
  add_inputs(choices, example, palette.symbols, 6);
}

void generate_near_pair(Choices& choices, Case& example) {
  const auto [palette, grammar] = add_grammar(choices, example, RuleClass::recursive);
  add_near_law(choices, example, palette, grammar);
  add_inputs(choices, example, palette.symbols, 6);
}

void generate_wild_pair(Choices& choices, Case& example) {
  example.operands = {"peg:" + draw_real_grammar(choices)};
  example.mode = choices.among(kAllModes);
  add_threshold(choices, example);
  const Operand start = load_operand(example, example.operands[0]);
  const Grammar& grammar = start.grammar();
  Palette palette{.symbols = U" "};
  for (std::size_t tries = 0; tries < 8; ++tries) {
    const auto id = id_at<ExprId>(choices.below(grammar.expr_count()));
    if (grammar[id].kind == ExprKind::terminal && !grammar.set_of(id).empty())
      palette.symbols += grammar.set_of(id).first();
  }
  if (choices.one_in(3)) {
    add_near_law(choices, example, palette, grammar);
  } else {
    add_edit(choices, example, palette, grammar, RuleClass::recursive);
  }
  add_inputs(choices, example, palette.symbols, 8);
}

void generate_pair_with_forms(Choices& choices, Case& example, Flavour flavour) {
  Case plain;
  if (choices.one_in(4)) {
    generate_near_pair(choices, plain);
  } else {
    generate_pair(choices, plain, RuleClass::recursive);
  }
  example.mode = plain.mode;
  example.threshold = plain.threshold;
  if (choices.one_in(3)) plain.operands.back() = plain.operands.front();
  Forms forms = draw_forms(choices, flavour);
  for (const std::string& operand : plain.operands) {
    example.operands.push_back(operand_prefix(flavour) +
                               with_operations(load_operand(plain, operand).grammar(), forms));
    if (choices.one_in(3) || plain.operands.front() == plain.operands.back())
      edit_a_form(choices, forms);
  }
}

void mix_alphabets(Choices& choices, Case& example) {
  if (example.alphabet != Alphabet::unicode) return;
  std::string& operand = example.operands.at(choices.below(2));
  const bool by_unit = choices.one_in(2);
  if (choices.one_in(3)) {  // A difference of one symbol and two code units, beside any others.
    operand.insert(operand.find("<-") + 2, " '\U0001F600' /");
    example.equivalent = false;
  }
  operand = "peggy:" + as_peggy(load_operand(example, operand).grammar(), by_unit);
  example.equivalent = example.equivalent && !by_unit;
  for (const Text& input : std::vector(example.inputs)) {
    const std::size_t at = choices.below(input.size() + 1);
    example.inputs.push_back(Text(input).replace(at, choices.below(2), U"\U0001F600"));
  }
}

bool is_proved_unguessed(const Operand& left, const Operand& right, Budget budget) {
  const Versions versions{left.owner, right.owner};
  const RulePair goal{left.rule, right.rule};
  const Progress silent = [](std::string_view, std::string_view) {};
  return Induction(versions, pair_by_name(versions, {goal}), {.check_certificate = false}, budget,
                   silent)
      .prove(goal);
}

void judge_verdict(const Case& example, const Operand& left, const Operand& right,
                   const Verdict& verdict, Tally& tally, std::size_t length) {
  // Inputs are over the common alphabet, which is UTF-16 if either operand's is.
  const Alphabet alphabet = common_alphabet(left, right);
  const auto result = [&](const Operand& operand, TextView input) {
    if (operand.grammar().alphabet() == alphabet) return expected_on(operand, input, tally);
    const Text symbols = from_utf16(input);
    const Consumed consumed = expected_on(operand, symbols, tally);
    return consumed ? Consumed(to_utf16(symbols.substr(0, *consumed)).size()) : std::nullopt;
  };
  const auto differ = [&](TextView input) {
    return !agree(example.mode, in_mode(example.mode, result(left, input), input.size()),
                  in_mode(example.mode, result(right, input), input.size()));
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
  std::vector<Text> inputs = other == Text::npos
                                 ? all_inputs(U"ab", length)
                                 : all_inputs(Text{'a', 'b', symbols[other]}, length - 1);
  inputs.insert(inputs.end(), example.inputs.begin(), example.inputs.end());
  for (Text& input : inputs) {
    if (agree_below != Text::npos && from_utf16(input).size() >= agree_below) continue;
    if (alphabet == Alphabet::utf16) input = to_utf16(input);
    if (is_valid_utf16(input) && differ(input))
      require(false, "the operands agree on " + quote(input, alphabet));
  }
}

}  // namespace lpeg::fuzz
