// What a proof assumes of a call that it leaves unopened, each part by itself against the reference
// interpreter. A verdict shows a wrong assumption only if some pair happens to lean on it.
#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/grammar/outcomes.h"
#include "fuzz/checks/common.h"
#include "generate/inputs.h"
#include "oracle/interpreter.h"
#include "proofs/recursion/abstraction.h"
#include "proofs/recursion/unopened.h"

namespace lpeg::fuzz {
namespace {

void verify_outcomes(const ClassifiedGrammar& owner, RuleId rule, const Text& input) {
  const Grammar& grammar = owner.grammar();
  for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
    Budget budget = case_budget();
    const Consumed consumed = oracle::consume(grammar, id, input, budget);
    const Outcomes outcomes = owner.calls().outcomes(id);
    if (!consumed ? outcomes.fails : *consumed == 0 ? outcomes.empty : outcomes.consumes) continue;
    require(false, "the outcomes of each part of " + grammar[rule].name + " allow its result on " +
                       quote(input));
  }
}

/// Whether the term that stands for a call, which is `unknown` or `unknown / test` or `unknown /
/// ε`, can have this result.
bool allows(const Terms& terms, TermId id, Consumed consumed, TextView symbols) {
  const Term term = terms[id];
  if (!consumed) return !term.never_fails;
  switch (term.kind) {
    case TermKind::choice:
      return allows(terms, term.left, consumed, symbols) ||
             allows(terms, term.right, consumed, symbols);
    case TermKind::opaque: return *consumed > 0 && terms.first_of(term).contains(symbols.front());
    case TermKind::test:
    case TermKind::empty: return *consumed == 0;
    default: return false;
  }
}

/// Whichever calls are opened, a continuation must not grow without end.
void verify_finite(const Case& example, const Operand& start) {
  if (start.grammar().rule_count() > 4 || has_large_counts(start.grammar())) return;
  Budget budget = Budget::of_steps(20'000'000, {.max_states = 200'000});
  Terms terms(example.alphabet, budget);
  Unopened calls(terms, start.owner);
  const Opening all{[](RuleId) { return true; }, [&](RuleId rule) { return calls.term_for(rule); }};
  const TermId term =
      abstract(terms, start.owner, start.grammar().body_of(start.rule), start.rule, all);
  require(limit_met([&] { build_bfa(terms, {term}, Mode::prefix, budget); }).empty(),
          "a rule with its calls opened has a finite automaton");
}

/// The interpreter tells its observer of each expression what it gives by itself.
void verify_observer(const Operand& start, const Text& input) {
  const Grammar& grammar = start.grammar();
  std::vector<std::pair<ExprId, Consumed>> told;
  Budget budget = case_budget();
  const Consumed consumed =
      oracle::consume(grammar, grammar.body_of(start.rule), input, budget,
                      [&](ExprId id, Consumed stop) { told.emplace_back(id, stop); });
  require(!told.empty() && told.back() == std::pair(grammar.body_of(start.rule), consumed) &&
              grammar[told.front().first].children.empty(),
          "the observer hears first of a leaf, and last of the whole");
}

void verify_assumptions(const Case& example, Tally& tally) {
  const Operand start = load_operand(example, example.operands.at(0));
  std::vector<Text> inputs = all_inputs(U"ab", 2);
  inputs.insert(inputs.end(), example.inputs.begin(), example.inputs.end());
  verify_finite(example, start);
  verify_observer(start, inputs.back());
  // Beside a grammar of Peggy, one over Unicode is taken over UTF-16.
  std::vector alphabets{example.alphabet};
  if (example.alphabet == Alphabet::unicode) alphabets.push_back(Alphabet::utf16);
  for (const Alphabet alphabet : alphabets) {
    Budget budget = case_budget(example);
    Terms terms(alphabet, budget);
    Unopened calls(terms, start.owner);
    for (const RuleId rule : start.grammar().definitions()) {
      for (const Text& input : inputs) {
        if (alphabet == example.alphabet) verify_outcomes(*start.owner, rule, input);
        const Consumed consumed = expected_on({start.owner, rule}, input, tally);
        if (allows(terms, calls.term_for(rule), consumed,
                   alphabet == Alphabet::utf16 ? to_utf16(input) : input))
          continue;
        require(false, "what is assumed of " + start.grammar()[rule].name +
                           " allows its result on " + quote(input));
      }
    }
  }
}

void generate_for_assumptions(Choices& choices, Case& example) {
  const auto [palette, grammar] = add_grammar(choices, example, RuleClass::recursive);
  const Operand start = load_operand(example, example.operands.back());
  for (const RuleId rule : start.grammar().definitions()) {
    if (example.inputs.size() > 20) break;
    std::ranges::copy(draw_inputs(choices, {start.owner, rule}, palette.symbols, 4),
                      std::back_inserter(example.inputs));
  }
}

}  // namespace

Check assumptions_check() { return {"assumptions", generate_for_assumptions, verify_assumptions}; }

}  // namespace lpeg::fuzz
