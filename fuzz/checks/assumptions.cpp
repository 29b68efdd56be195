// What a proof assumes of a call that it leaves unopened, each part by itself against the reference
// interpreter. A verdict shows a wrong assumption only if some pair happens to lean on it.
#include "engine/grammar/outcomes.h"
#include "fuzz/checks/common.h"
#include "generate/inputs.h"
#include "oracle/interpreter.h"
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

void verify_assumptions(const Case& example, Tally& tally) {
  const Operand start = load_operand(example, example.operands.at(0));
  std::vector<Text> inputs = all_inputs(U"ab", 2);
  inputs.insert(inputs.end(), example.inputs.begin(), example.inputs.end());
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
