// interpreter = the paper's BFA = our BFA = DFA = minimal DFA, in consumed length.
#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "engine/dfa/determinize.h"
#include "engine/dfa/minimize.h"
#include "engine/match/bfa_match.h"
#include "fuzz/checks/common.h"
#include "oracle/paper/bfa.h"

namespace lpeg::fuzz {
namespace {

using Expectations = std::vector<std::pair<Text, Consumed>>;

void verify_paper(const Operand& operand, const Expectations& expectations) {
  constexpr std::size_t kMaxStates = 120;
  constexpr std::size_t kMaxLength = 12;
  if (operand.rule_class() != RuleClass::linear) return;
  try {
    const paper::Bfa bfa =
        paper::construct(paper::from_grammar(operand.grammar(), operand.rule), kMaxStates);
    for (const auto& [input, expected] : expectations) {
      if (input.size() <= kMaxLength)
        require_same("the paper's BFA", paper::consume(bfa, input), expected, input);
    }
  } catch (const LimitError&) {
    return;  // It is exponential in the depth of choices; the other voices still count.
  }
}

void verify_automata(const Operand& operand, Mode mode, const Expectations& expectations,
                     Budget budget) {
  Bfa bfa = build_bfa({operand}, mode, budget);
  BddBackend backend(bfa, budget);
  LazyDfa lazy(bfa, backend, budget);
  const Dfa dfa = determinize(lazy, bfa.initial.front(), budget);
  const Dfa minimal = quotient(dfa, hopcroft(dfa, budget), budget);
  for (const auto& [input, consumed] : expectations) {
    const Consumed expected =
        mode == Mode::prefix && consumed ? input.size() : in_mode(mode, consumed, input.size());
    require_same("the DFA", run_table(dfa, input), expected, input);
    require_same("the minimal DFA", run_table(minimal, input), expected, input);
    if (mode == Mode::consume)
      require_same("our BFA", match_bfa(bfa, input, budget), expected, input);
  }
}

void verify_engines(const Case& example, Tally& tally) {
  const Operand operand = load_operand(example, example.operands.at(0));
  Expectations expectations;
  for (const Text& input : example.inputs)
    expectations.emplace_back(input, expected_on(operand, input, tally));
  verify_paper(operand, expectations);
  verify_automata(operand, Mode::consume, expectations, case_budget(example));
  if (example.mode != Mode::consume)
    verify_automata(operand, example.mode, expectations, case_budget(example));
}

}  // namespace

Check engines_check() { return {"engines", generate_regular, verify_engines}; }

}  // namespace lpeg::fuzz
