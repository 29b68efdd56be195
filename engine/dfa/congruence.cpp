#include "engine/dfa/congruence.h"

#include <algorithm>

namespace lpeg {
namespace {

/// The BDD of an equation may be as large as the product of its sides.
constexpr std::size_t kHeaviestPair = 2000;
constexpr std::size_t kMostHypotheses = 64;

}  // namespace

void Congruence::relate(StatePair pair) {
  budget_.charge(4 * sizeof(pair));
  const auto index = static_cast<PairIndex>(relation_.size());
  relation_.push_back(pair);
  filed_before_.push_back(kNoPair);
  const std::size_t weight = weight_of(pair);
  credit_ += static_cast<std::ptrdiff_t>(2 * weight);
  if (weight > budget_.threshold(kHeaviestPair)) return;
  std::optional<StateId> rarest;
  for (const DfaState state : {pair.first, pair.second}) {
    for (const StateId q : dfa_.support(state)) {
      variables_.grow(index_of(q) + std::size_t{1});
      if (!rarest || variables_[q].filed < variables_[*rarest].filed) rarest = q;
    }
  }
  if (!rarest) return;
  filed_before_.back() = std::exchange(variables_[*rarest].last_filed, index);
  ++variables_[*rarest].filed;
}

bool Congruence::is_marked(DfaState state) {
  return std::ranges::all_of(dfa_.support(state),
                             [&](StateId q) { return variables_[q].mark == mark_; });
}

std::vector<PairIndex> Congruence::candidates_for(StatePair pair) {
  ++mark_;
  std::vector<PairIndex> heads;
  for (const DfaState state : {pair.first, pair.second}) {
    for (const StateId q : dfa_.support(state)) {
      if (index_of(q) >= variables_.size()) continue;
      Variable& variable = variables_[q];
      if (std::exchange(variable.mark, mark_) != mark_ && variable.filed > 0)
        heads.push_back(variable.last_filed);
    }
  }
  std::vector<PairIndex> found;
  for (const PairIndex head : heads) {
    for (PairIndex i = head; i != kNoPair; i = filed_before_[i]) {
      budget_.tick();
      if (is_marked(relation_[i].first) && is_marked(relation_[i].second)) found.push_back(i);
    }
  }
  std::ranges::sort(found);
  found.resize(std::min(found.size(), budget_.threshold(kMostHypotheses)));
  return found;
}

std::optional<std::vector<PairIndex>> Congruence::derive(StatePair pair) {
  if (credit_ < 0 || weight_of(pair) > budget_.threshold(kHeaviestPair)) return std::nullopt;
  const std::size_t steps_before = budget_.steps_left();
  const std::vector<PairIndex> candidates = candidates_for(pair);
  std::vector<Equation> hypotheses;
  hypotheses.reserve(candidates.size());
  for (const PairIndex i : candidates) hypotheses.push_back(equation_of(relation_[i]));
  const std::optional<std::vector<std::size_t>> used =
      hypotheses.empty() ? std::nullopt : dfa_.backend().derive(equation_of(pair), hypotheses);
  const auto spent = static_cast<std::ptrdiff_t>(steps_before - budget_.steps_left());
  // A derived pair may spare a whole tree of others.
  credit_ += used ? 4 * spent : -spent;
  if (!used) return std::nullopt;
  std::vector<PairIndex> premises;
  for (const std::size_t i : *used) premises.push_back(candidates[i]);
  return premises;
}

}  // namespace lpeg
