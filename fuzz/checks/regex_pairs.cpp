// On two regexes and whole inputs: their NFA = the BFA of Π.
#include "engine/regex/parser.h"
#include "fuzz/checks/common.h"
#include "generate/regexes.h"
#include "oracle/regex/same_language.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::fuzz {
namespace {

void generate_regex_pair(Choices& choices, Case& example) {
  example.mode = Mode::full;
  example.alphabet = choices.one_in(8) ? Alphabet::bytes : Alphabet::unicode;
  const auto [left, right] = draw_similar_regexes(choices);
  example.operands = {"re:" + left, "re:" + right};
  add_threshold(choices, example);
  add_inputs(choices, example, kRegexSymbols, 4);
}

void verify_regex_pair(const Case& example, Tally& tally) {
  const auto parsed = [&](const std::string& operand) {
    return parse_regex(
        Source("<re>", decode(operand.substr(operand.find(':') + 1), example.alphabet).text),
        example.alphabet);
  };
  Budget budget = case_budget(example);
  const std::optional<bool> same =
      have_same_language(parsed(example.operands.at(0)), parsed(example.operands.at(1)), budget);
  const Operand left = load_operand(example, example.operands[0]);
  const Operand right = load_operand(example, example.operands[1]);
  const Verdict verdict =
      check_equivalence(left, right, {.mode = Mode::full, .check_certificate = false}, budget);
  for (const Text& input : example.inputs) {
    const bool agree = expected_on(left, input, tally) == expected_on(right, input, tally);
    require(agree || same != true, "the regexes agree on " + quote(input));
  }
  if (same && !std::holds_alternative<Unknown>(verdict)) {
    require(*same == std::holds_alternative<Equivalent>(verdict),
            "the NFA and the BFA give one verdict");
  }
}

}  // namespace

Check regex_pairs_check() { return {"regex_pairs", generate_regex_pair, verify_regex_pair}; }

}  // namespace lpeg::fuzz
