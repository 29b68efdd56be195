#include "proofs/solver/z3_backend.h"

#include <algorithm>
#include <utility>

namespace lpeg {

Z3Backend::Signature Z3Backend::signature_of(Formula formula) {
  while (signatures_.size() <= index_of(formula)) {
    budget_.charge(2 * sizeof(Signature));
    const auto f = id_at<Formula>(signatures_.size());
    const Formulas::Node node = bfa_.formulas[f];
    Signature values{};
    for (std::size_t word = 0; word < values.size(); ++word) {
      if (!node.is_leaf()) {
        const std::uint64_t test = signatures_[node.test][word];
        values[word] =
            (test & signatures_[node.then][word]) | (~test & signatures_[node.otherwise][word]);
      } else if (f != kFalse) {
        // Each word has fewer ones than the last: wide disjunctions differ only where few are set.
        values[word] = ~std::uint64_t{0};
        for (std::size_t i = 0; f != kTrue && i <= word; ++i) values[word] &= random_();
      }
    }
    signatures_.add(values);
  }
  return signatures_[formula];
}

bool Z3Backend::holds(Formula formula, const std::vector<StateId>& true_states) const {
  const auto value = [&](StateId q) {
    return std::ranges::binary_search(true_states, q) ? kTrue : kFalse;
  };
  return bfa_.formulas.substitute(bfa_.formulas, formula, value) == kTrue;
}

std::size_t Z3Backend::add_leaf(Function function) {
  branches_.push_back({.function = function});
  return branches_.size() - 1;
}

Function Z3Backend::identify(Formula formula) {
  const auto [bucket, is_new] = buckets_.try_emplace(signature_of(formula));
  if (is_new) {
    const Function added = representatives_.add(formula);
    bucket->second = add_leaf(added);
    return added;
  }
  std::size_t at = bucket->second;
  while (!branches_[at].function) {
    at = branches_[at].subtrees[holds(formula, branches_[at].true_states) ? 1 : 0];
  }
  const Function candidate = *branches_[at].function;
  std::optional<std::vector<StateId>> difference =
      solver_.satisfy(bfa_.formulas.differ(formula, representatives_[candidate]));
  if (!difference) return candidate;

  const Function added = representatives_.add(formula);
  std::array subtrees{add_leaf(added), add_leaf(candidate)};
  if (holds(formula, *difference)) std::swap(subtrees[0], subtrees[1]);
  branches_[at] = {.true_states = std::move(*difference), .subtrees = subtrees};
  return added;
}

Function Z3Backend::function_of(Formula formula) {
  if (const auto known = identified_.find(formula); known != identified_.end())
    return known->second;
  budget_.charge(4 * sizeof(Branch));
  const Function function = identify(formula);
  identified_.emplace(formula, function);
  return function;
}

Function Z3Backend::step(Function f, Letter letter) {
  return function_of(bfa_.step(representatives_[f], letter));
}

std::optional<std::vector<std::size_t>> Z3Backend::derive(Equation goal,
                                                          const std::vector<Equation>& hypotheses) {
  const auto formula_for = [&](Equation equation) {
    return bfa_.formulas.negation(
        bfa_.formulas.differ(representatives_[equation.first], representatives_[equation.second]));
  };
  std::vector<Formula> formulas(hypotheses.size());
  std::ranges::transform(hypotheses, formulas.begin(), formula_for);
  return solver_.derive(formula_for(goal), formulas);
}

}  // namespace lpeg
