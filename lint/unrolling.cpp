#include "lint/unrolling.h"

#include <algorithm>

namespace lpeg {

TermId Unrolling::literal(TextView text) {
  Terms& terms = facts_.terms();
  TermId term = Terms::kEmpty;
  for (auto c = text.rbegin(); c != text.rend(); ++c)
    term = terms.sequence(terms.symbol(SymbolSet::of(*c)), term);
  return term;
}

TermId Unrolling::lower(ExprId root, std::size_t depth, Reading reading) {
  const Grammar& grammar = facts_.grammar();
  // What a predicate looks at must be all there.
  for (const ExprId id : grammar.subexpressions(root)) {
    if ((grammar[id].is_predicate() && !facts_.is_regular(id)) ||
        grammar[id].kind == ExprKind::operation)
      is_exact_ = false;
  }
  const auto lower_leaf = [&](ExprId id) {
    if (grammar[id].kind == ExprKind::call)
      return lower_call(grammar.callee_of(id), depth, reading);
    return grammar[id].children.empty()
               ? Terms::kEmpty
               : lower_call(grammar.callee_of(grammar[id].child()), depth, reading);
  };
  return facts_.terms().lower_expr(*facts_.owner(), root, lower_leaf, reading);
}

TermId Unrolling::lower_call(RuleId rule, std::size_t depth, Reading reading) {
  if (has_dfa(facts_.owner()->class_of(rule)))
    return facts_.terms().lower({facts_.owner(), rule}, reading);
  if (const auto known = known_.find({rule, depth, reading}); known != known_.end())
    return known->second;
  const ExprId body = facts_.grammar().body_of(rule);
  if (depth > 0) return known_[{rule, depth, reading}] = lower(body, depth - 1, reading);
  const Derived derived = facts_.derivations().derive(body, 0);
  const bool is_sure = derived.complete && (derived.predicates.empty() || reading == Reading::peg);
  return known_[{rule, depth, reading}] = is_sure ? literal(derived.text) : Terms::kFail;
}

std::vector<Text> Unrolling::lost_inputs(const std::vector<ExprId>& actual, ExprId wanted,
                                         Reading reading, Budget& budget) {
  constexpr std::size_t kMostInputs = 4;
  Terms& terms = facts_.terms();
  TermId taken = Terms::kFail;
  for (auto id = actual.rbegin(); id != actual.rend(); ++id)
    taken = terms.choice(lower(*id, depth_, Reading::peg), taken);
  TermId lost = terms.sequence(terms.negation(terms.to_end_of_input(taken)),
                               terms.to_end_of_input(lower(wanted, depth_, reading)));
  std::vector<Text> inputs;
  while (inputs.size() < (facts_.is_regular(wanted) ? 1 : kMostInputs)) {
    std::optional<Text> input = shortest_success(terms, terms.on_valid_input(lost), budget);
    if (!input) break;
    lost = terms.sequence(terms.negation(terms.to_end_of_input(literal(*input))), lost);
    inputs.push_back(std::move(*input));
  }
  return inputs;
}

}  // namespace lpeg
