#include "engine/dfa/long_choices.h"

#include <algorithm>

namespace lpeg {

/// The most tests on a way down the branches.
std::uint32_t LongChoices::length_of(Formula f) {
  while (lengths_.size() <= index_of(f)) {
    const Formulas::Node node = bfa_.formulas[id_at<Formula>(lengths_.size())];
    lengths_.add(node.is_leaf() ? 0 : 1 + std::max(lengths_[node.then], lengths_[node.otherwise]));
  }
  return lengths_[f];
}

std::optional<StateId> LongChoices::add(Formula f) {
  constexpr std::size_t kLongestInBdds = 5;
  // A choice with loops in it may never get shorter, and its steps may be ever new formulas for
  // the same few functions. The steps of a list of words are fewer than its states.
  if (length_of(f) <= bfa_.formulas.budget().threshold(kLongestInBdds) ||
      choices_.size() >= bfa_.states.size())
    return std::nullopt;
  choices_.push_back({f});
  return id_at<StateId>(bfa_.states.size() + choices_.size() - 1);
}

const std::vector<StateId>& LongChoices::guarded_states(StateId variable) {
  auto& [formula, states] = choices_[position_of(variable)];
  if (!states.empty()) return states;
  IdVector<GuardId, bool> seen(bfa_.guards.size());
  for (const StateId state : bfa_.formulas.support(formula)) {
    if (!seen[bfa_.states[state].guard]) states.push_back(state);
    seen[bfa_.states[state].guard] = true;
  }
  return states;
}

}  // namespace lpeg
