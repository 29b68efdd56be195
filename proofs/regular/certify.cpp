#include "proofs/regular/certify.h"

#include "engine/base/errors.h"

namespace lpeg {
namespace {

/// The relation as a forest, in which the pairs on the way between two states prove them equal.
class PairForest {
 public:
  PairForest(const std::vector<StatePair>& relation, std::size_t states) : nodes_(states) {
    IdVector<DfaState, std::vector<PairIndex>> pairs_at(states);
    for (PairIndex i = 0; i < relation.size(); ++i) {
      pairs_at[relation[i].first].push_back(i);
      pairs_at[relation[i].second].push_back(i);
    }
    std::vector<DfaState> pending;
    for (const DfaState root : nodes_.ids()) {
      if (nodes_[root].depth == 0) pending.push_back(root);
      while (!pending.empty()) {
        const DfaState state = pending.back();
        pending.pop_back();
        for (const PairIndex i : pairs_at[state]) {
          const DfaState other =
              relation[i].first == state ? relation[i].second : relation[i].first;
          if (other == root || nodes_[other].depth > 0) continue;
          nodes_[other] = {state, i, nodes_[state].depth + 1};
          pending.push_back(other);
        }
      }
    }
  }

  std::vector<PairIndex> way_between(DfaState a, DfaState b) const {
    std::vector<PairIndex> way;
    while (a != b) {
      if (nodes_[a].depth < nodes_[b].depth) std::swap(a, b);
      if (nodes_[a].depth == 0)
        throw Disagreement("the search found a relation that is not closed");
      way.push_back(nodes_[a].pair);
      a = nodes_[a].parent;
    }
    return way;
  }

 private:
  struct Node {
    DfaState parent{};
    PairIndex pair = 0;
    std::uint32_t depth = 0;
  };

  IdVector<DfaState, Node> nodes_;
};

}  // namespace

Certificate certify(LazyDfa& dfa, const Bisimulation& bisimulation,
                    const std::vector<std::pair<Formula, Formula>>& goals, Budget& budget) {
  budget.charge(dfa.size() * sizeof(Certificate::Pair));
  const PairForest forest(bisimulation.relation, dfa.size());
  const auto premises_of = [&](StatePair pair) {
    const auto derived = bisimulation.derived.find(pair);
    return derived == bisimulation.derived.end() ? forest.way_between(pair.first, pair.second)
                                                 : derived->second;
  };
  Certificate certificate;
  for (const auto& [left, right] : bisimulation.relation) {
    Certificate::Pair pair{dfa.formula_of(left), dfa.formula_of(right)};
    for (const Letter letter : dfa.letters().all()) {
      const StatePair next{dfa.next(left, letter), dfa.next(right, letter)};
      if (next.first == next.second) continue;
      for (const PairIndex premise : premises_of(next))
        pair.premises_on.emplace_back(letter, premise);
    }
    budget.charge(2 * pair.premises_on.size() * sizeof(pair.premises_on[0]));
    certificate.relation.push_back(std::move(pair));
  }
  for (const auto& [left, right] : goals) {
    certificate.goals.push_back({left, right});
    for (const PairIndex premise : premises_of({dfa.state_of(left), dfa.state_of(right)}))
      certificate.goals.back().premises.push_back({premise});
  }
  return certificate;
}

Bisimulation as_bisimulation(const Partition& blocks) {
  Bisimulation bisimulation{};
  for (const DfaState state : blocks.ids()) {
    if (blocks[state] != state) bisimulation.relation.emplace_back(state, blocks[state]);
  }
  return bisimulation;
}

}  // namespace lpeg
