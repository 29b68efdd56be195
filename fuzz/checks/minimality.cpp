// A minimal DFA has no state and no class to spare, by the table-filling algorithm, which shares
// nothing with either minimizer.
#include "engine/dfa/minimize.h"
#include "fuzz/checks/common.h"
#include "generate/regexes.h"
#include "proofs/regular/compile.h"

namespace lpeg::fuzz {
namespace {

bool all_states_differ(const Dfa& dfa, Budget& budget) {
  std::vector<std::pair<DfaState, DfaState>> alike;
  IdVector<DfaState, IdVector<DfaState, bool>> differ(dfa.size(),
                                                      IdVector<DfaState, bool>(dfa.size()));
  for (const DfaState a : dfa.states()) {
    for (const DfaState b : IdRange<DfaState>(index_of(a))) alike.emplace_back(a, b);
  }
  const auto tell_apart = [&](std::pair<DfaState, DfaState> pair) {
    budget.tick();
    const auto [a, b] = pair;
    bool found = dfa.accepting[a] != dfa.accepting[b];
    for (const Letter letter : dfa.letters.all())
      found = found || differ[dfa.next(a, letter)][dfa.next(b, letter)];
    differ[a][b] = differ[b][a] = found;
    return found;
  };
  while (std::erase_if(alike, tell_apart) > 0) {
  }
  return alike.empty();
}

bool all_classes_differ(const Dfa& dfa) {
  for (const Letter a : dfa.letters.classes()) {
    for (const Letter b : IdRange<Letter>(index_of(a))) {
      bool same = true;
      for (const DfaState state : dfa.states())
        same = same && dfa.next(state, a) == dfa.next(state, b);
      if (same) return false;
    }
  }
  return true;
}

/// Regexes give larger automata than grammars of the same size.
void generate_automaton(Choices& choices, Case& example) {
  if (!choices.one_in(2)) return generate_regular(choices, example);
  example.mode = choices.among(kAllModes);
  example.operands.push_back("re:" + draw_regex(choices, RegexOperators::all));
  add_inputs(choices, example, kRegexSymbols, 8);
}

void verify_minimality(const Case& example, Tally& tally) {
  const Operand operand = load_operand(example, example.operands.at(0));
  Budget budget = case_budget();
  const Dfa dfa = compile(operand, example.mode, BackendKind::bdd, budget).minimal;
  require(all_states_differ(dfa, budget), "some input tells any two states apart");
  require(all_classes_differ(dfa), "some state tells any two classes apart");
  require(quotient(dfa, moore(dfa, budget), budget) == dfa, "minimizing again changes nothing");
  for (const Text& input : example.inputs) {
    const Consumed expected =
        in_mode(example.mode, expected_on(operand, input, tally), input.size());
    require(agree(example.mode, run_table(dfa, input), expected),
            "the language is kept on " + quote(input));
  }
}

}  // namespace

Check minimality_check() { return {"minimality", generate_automaton, verify_minimality}; }

}  // namespace lpeg::fuzz
