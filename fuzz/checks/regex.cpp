// Π on the interpreter = Π's DFA = PCRE2.
#include "fuzz/checks/common.h"
#include "generate/regexes.h"
#include "proofs/regular/compile.h"
#include "testing/pcre2.h"

namespace lpeg::fuzz {
namespace {

void generate_regex(Choices& choices, Case& example) {
  example.mode = choices.one_in(4) ? Mode::full : Mode::consume;
  example.alphabet = choices.one_in(8) ? Alphabet::bytes : Alphabet::unicode;
  example.operands.push_back("re:" + draw_regex(choices, RegexOperators::all));
  add_threshold(choices, example);
  add_inputs(choices, example, kRegexSymbols, 12);
}

void verify_regex(const Case& example, Tally& tally) {
  const std::string& text = example.operands.at(0);
  // PCRE2 may find it too large. The other two are still compared then.
  std::optional<testing::Pcre2> judge;
  limit_met([&] {
    judge =
        testing::Pcre2::compile(text.substr(text.find(':') + 1), example.alphabet, example.mode);
    require(judge.has_value(), "PCRE2 accepts a generated regex");
  });
  const Operand operand = load_operand(example, text);
  require(has_dfa(operand.rule_class()), "the result of Π is well-formed and has a DFA");
  Budget budget = case_budget(example);
  const Dfa dfa = compile(operand, Mode::consume, BackendKind::bdd, budget).minimal;
  for (const Text& input : example.inputs) {
    const Consumed expected = expected_on(operand, input, tally);
    if (judge) require_same("PCRE2", judge->match(input), expected, input);
    require_same("the DFA of Π", run_table(dfa, input), expected, input);
  }
}

}  // namespace

Check regex_check() { return {"regex", generate_regex, verify_regex}; }

}  // namespace lpeg::fuzz
