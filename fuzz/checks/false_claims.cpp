// Z3 proves nothing false of a call. The proposals here are what each expression did on a few
// inputs, so most are nearly true, and more inputs show which are not.
#include <random>

#include "fuzz/checks/common.h"
#include "generate/inputs.h"
#include "oracle/interpreter.h"
#include "proofs/solver/call_claims.h"
#include "proofs/solver/solver.h"

namespace lpeg::fuzz {
namespace {

Behaviour observe(const Grammar& grammar, ExprId id, Alphabet alphabet,
                  const std::vector<Text>& inputs) {
  Behaviour seen{};
  Budget budget = case_budget();
  for (const Text& input : inputs) {
    const Consumed consumed = oracle::consume(grammar, id, input, budget);
    (!consumed        ? seen.outcomes.fails
     : *consumed == 0 ? seen.outcomes.empty
                      : seen.outcomes.consumes) = true;
    if (consumed > 0U)
      seen.first =
          seen.first | SymbolSet::of(alphabet == Alphabet::utf16 ? to_utf16(input)[0] : input[0]);
  }
  return seen;
}

bool allows_all_of(const Behaviour& claimed, const Behaviour& seen) {
  const auto [empty, consumes, fails] = seen.outcomes;
  return (claimed.outcomes.empty || !empty) && (claimed.outcomes.consumes || !consumes) &&
         (claimed.outcomes.fails || !fails) && (seen.first - claimed.first).empty();
}

/// Takes away one thing that the expression was seen to do.
void narrow(Choices& choices, Behaviour& behaviour, const Behaviour& seen) {
  switch (choices.below(5)) {
    case 0: behaviour.outcomes.empty = false; break;
    case 1: behaviour.outcomes.consumes = false; break;
    case 2: behaviour.outcomes.fails = false; break;
    default:
      if (!seen.first.empty())
        behaviour.first = behaviour.first - SymbolSet::of(choices.among(seen.first.ranges()).last);
  }
}

std::vector<Text> inputs_and_their_ends(const Case& example) {
  std::vector<Text> inputs = all_inputs(U"ab", 3);
  for (const Text& input : example.inputs) {
    for (std::size_t i = 0; i < input.size(); ++i) inputs.push_back(input.substr(i));
  }
  return inputs;
}

void verify_false_claims(const Case& example, Tally& tally) {
  constexpr std::size_t kTries = 6;
  const Operand start = load_operand(example, example.operands.at(0));
  const Grammar& grammar = start.grammar();
  const Alphabet alphabet = example.alphabet == Alphabet::unicode && example.mode == Mode::full
                                ? Alphabet::utf16
                                : example.alphabet;
  const std::vector<Text> inputs = inputs_and_their_ends(example);
  std::map<ExprId, Behaviour> seen;
  for (const RuleId rule : start.owner->calls().all().reachable(start.rule)) {
    for (const ExprId id : grammar.subexpressions(grammar.body_of(rule)))
      seen[id] = observe(grammar, id, alphabet, inputs);
  }
  std::mt19937_64 random(example.operands[0].size());
  Choices choices = Choices::drawn_from(random);
  for (std::size_t i = 0; i < kTries; ++i) {
    const ExprId root = grammar.body_of(start.rule);
    const bool trusts_outcomes = choices.one_in(2);
    const bool allows_any_first = choices.one_in(2);
    std::map<ExprId, Behaviour> proposals = seen;
    for (auto& [id, proposal] : proposals) {
      if (trusts_outcomes) proposal.outcomes = start.owner->calls().outcomes(id);
      if (allows_any_first) proposal.first = SymbolSet::all(alphabet);
    }
    const auto victim =
        std::next(seen.begin(), static_cast<std::ptrdiff_t>(choices.below(seen.size())));
    if (choices.one_in(3)) narrow(choices, proposals[victim->first], victim->second);
    if (!choices.one_in(3)) narrow(choices, proposals[root], seen[root]);
    Behaviour assumed = proposals[root];
    if (choices.one_in(4)) narrow(choices, assumed, seen[root]);

    Budget budget = case_budget(example);
    const CallClaims claims = write_call_claims(
        grammar, alphabet, {{start.rule, assumed}}, [&](ExprId id) { return proposals.at(id); }, {},
        budget);
    const auto may_hold = [&](ExprId id) { return allows_all_of(proposals[id], seen[id]); };
    ++tally.inputs;
    if (allows_all_of(assumed, seen[root]) && std::ranges::all_of(claims.lemmas, may_hold))
      continue;
    ++tally.matches;
    require(!z3_proves(claims.obligations, budget), "Z3 rejects a claim that an input refutes");
  }
}

}  // namespace

Check false_claims_check() { return {"false_claims", any_grammar(8), verify_false_claims}; }

}  // namespace lpeg::fuzz
