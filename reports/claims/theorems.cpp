// The paper's theorems and the laws that it relies on.
#include <fmt/format.h>

#include "engine/base/errors.h"
#include "engine/emit/emit.h"
#include "engine/grammar/linear.h"
#include "fuzz/checks/pairs.h"
#include "generate/regexes.h"
#include "proofs/solver/laws.h"
#include "reports/claims/claims.h"
#include "reports/claims/trials.h"
#include "testing/support.h"

namespace lpeg::claims {
namespace {

constexpr std::size_t kTrials = 1000;

Claim tried(const std::string& statement, const std::string& method,
            const std::function<bool(Choices&)>& holds) {
  const Trials trials = run_trials(kTrials, holds);
  return {statement, method, trials.failed == 0, trials.summary()};
}

Claim law(const std::string& left, const std::string& right) {
  Budget budget;
  const bool proved = is_law(left, right, budget);
  return {fmt::format("`{}` = `{}`", left, right), "Z3", proved,
          proved ? "Proved" : "Z3 finds a countermodel"};
}

bool equivalence_keeps_language(Choices& choices) {
  fuzz::Case example;
  fuzz::generate_pair(choices, example, RuleClass::linear);
  const auto same = [&](Mode mode) {
    const auto dfa = [&](const std::string& text) {
      return testing::minimal_dfa(fuzz::load_operand(example, text), mode);
    };
    return dfa(example.operands[0]) == dfa(example.operands[1]);
  };
  return !same(Mode::consume) || same(Mode::prefix);
}

Claim equivalent_bfa_has_same_language() {
  const paper::Bfa bfa = construct(lpeg_of("peg:'a'"), kTrialStates);
  const Consumed by_grammar = testing::reference(testing::load("peg:'a'"), U"ab");
  const bool accepted = accepts(bfa, U"ab");
  return {"If G and B are equivalent, then L(G) = L(B)", "G = `a` and B = T(`a`), on ab",
          consume(bfa, U"ab") != by_grammar || accepted == by_grammar.has_value(),
          fmt::format("Both consume {}, so ab is in L(G), but B {} it. It needs B = T(e_s .*), as "
                      "in the theorem on T, which is not affected",
                      Json(by_grammar).dump(), accepted ? "accepts" : "rejects")};
}

bool dfa_keeps_language(Choices& choices) {
  const fuzz::Case example = draw_lpeg(choices);
  const Operand operand = testing::load(example.operands[0]);
  const Dfa dfa = testing::minimal_dfa(operand, Mode::prefix);
  return std::ranges::all_of(example.inputs, [&](const Text& input) {
    return agree(Mode::prefix, fuzz::run_table(dfa, input), testing::reference(operand, input));
  });
}

bool pi_is_linear(Choices& choices) {
  const Operand operand = testing::load(literal_pi(draw_regex(choices, RegexOperators::paper)));
  const Grammar& grammar = operand.grammar();
  return std::ranges::none_of(grammar.definitions(), [&](RuleId rule) {
    return first_nonlinear_call(grammar, grammar.body_of(rule)).has_value();
  });
}

/// Whether Π gives an LPEG for the regex of `dfa` whose L(G) is the language of `dfa`.
bool has_lpeg(const Dfa& dfa) {
  Budget budget = fuzz::case_budget();
  std::string regex = emit_regex(dfa, budget);
  regex.pop_back();
  const Operand lpeg = testing::load("re:" + regex, {.mode = dfa.letters.mode()});
  const Dfa back = testing::minimal_dfa(lpeg, Mode::prefix);
  return lpeg.rule_class() == RuleClass::linear && back.table == dfa.table &&
         back.accepting == dfa.accepting;
}

bool dfa_has_lpeg(Choices& choices) {
  const std::string regex = "re:" + draw_regex(choices, RegexOperators::paper);
  return has_lpeg(testing::minimal_dfa(testing::load(regex, {.mode = Mode::full}), Mode::full));
}

bool lpeg_comes_back(Choices& choices) {
  return has_lpeg(
      testing::minimal_dfa(testing::load(draw_lpeg(choices).operands[0]), Mode::prefix));
}

}  // namespace

Section theorems() {
  Budget budget;
  const bool rewrite_is_sound =
      is_law("e1 / e2", "e1 / !e1 e2", budget) && is_law("e1 / e2", "!e1 e2 / e1", budget);
  return {"Theorems",
          "In the paper's order. Trials are evidence, not proof. T and Π have the repairs of the "
          "last section.",
          {tried("Equivalent expressions have the same language",
                 "Minimal DFAs of random pairs, in consume and prefix mode",
                 equivalence_keeps_language),
           equivalent_bfa_has_same_language(),
           {"`e1 / e2` is equivalent to `e1 | !e1 e2`",
            "Z3, for all e1 and e2, with the unordered choice taken in both orders",
            rewrite_is_sound, rewrite_is_sound ? "Proved" : "Z3 finds a countermodel"},
           tried("L(G) = L(T(e_s .*))",
                 "The literal T against the interpreter, on random LPEGs and inputs",
                 [](Choices& choices) {
                   return t_keeps_language(draw_lpeg(choices), paper::Temporaries::after_phi);
                 }),
           tried("Every LPEG has a DFA",
                 "Our DFA against the interpreter, on random LPEGs and inputs", dfa_keeps_language),
           tried("Π(r, G0) is an LPEG",
                 "The literal Π of random regexes against the syntax of Figure 1", pi_is_linear),
           tried("Every DFA has an LPEG", "Random DFA → regex → Π → the same DFA", dfa_has_lpeg),
           tried("LPEGs and DFAs are the same class",
                 "Random LPEG → DFA → regex → Π → the same DFA", lpeg_comes_back)}};
}

Section laws() {
  return {"Laws",
          "Each name is an uninterpreted function, so a proof covers every expression, recursive "
          "or not. The last three are laws of regexes, listed to show that the method can say no.",
          {law("e1 / e2", "e1 / !e1 e2"), law("e?", "e / ''"), law("&e", "!!e"), law("!!!e", "!e"),
           law("(e1 e2) e3", "e1 (e2 e3)"), law("(e1 / e2) / e3", "e1 / (e2 / e3)"),
           law("e1 (e2 / e3)", "e1 e2 / e1 e3"), law("(e1 / e2) e3", "e1 e3 / !e1 e2 e3"),
           law("!(e1 / e2)", "!e1 !e2"), law("&e e", "e"), law("e1 / e1 e2", "e1"),
           law("e1 / e2", "e2 / e1"), law("(e1 / e2) e3", "e1 e3 / e2 e3"), law("e? e", "e e?")}};
}

}  // namespace lpeg::claims
