// Finds pairs of states that follow from related ones by Boolean reasoning: bisimulation up to
// congruence, after Bonchi and Pous, and D'Antoni, Kincaid and Wang.
//
// `[ab]*a[ab]{40}` has 2⁴¹ states, each of the form "the loop, or some of the 40 counters". Against
// another way to write the loop, the first pair says x = y. All later ones say x ∨ c = y ∨ c for
// some counters c, which follows from it and needs no search of its own.
#pragma once

#include <optional>
#include <vector>

#include "engine/dfa/determinize.h"

namespace lpeg {

using StatePair = std::pair<DfaState, DfaState>;

/// Where a pair stands in a relation.
using PairIndex = std::uint32_t;

/// It tries only the related pairs that have no variable beyond those of the goal, and so may miss
/// a derivation. It also rations itself: where it does not help, a search is little slower for it.
class Congruence {
 public:
  Congruence(LazyDfa& dfa, Budget& budget) : dfa_(dfa), budget_(budget) {}

  /// Related pairs that imply `pair`.
  std::optional<std::vector<PairIndex>> derive(StatePair pair);

  /// Adds `pair` to the relation, which is numbered from 0.
  void relate(StatePair pair);

  /// The number of its variables, with repeats. Pairs with few should come first.
  std::size_t weight_of(StatePair pair) {
    const std::size_t left = dfa_.support(pair.first).size();
    return left + dfa_.support(pair.second).size();
  }

  const std::vector<StatePair>& relation() const { return relation_; }

 private:
  static constexpr PairIndex kNoPair = std::numeric_limits<PairIndex>::max();

  /// Each related pair is filed under one of its variables.
  struct Variable {
    PairIndex last_filed = kNoPair;
    std::uint32_t filed = 0;
    std::size_t mark = 0;
  };

  std::vector<PairIndex> candidates_for(StatePair pair);
  bool is_marked(DfaState state);
  Equation equation_of(StatePair pair) const {
    return {dfa_.function_of(pair.first), dfa_.function_of(pair.second)};
  }

  LazyDfa& dfa_;
  Budget& budget_;
  std::vector<StatePair> relation_;
  std::vector<PairIndex> filed_before_;
  IdVector<StateId, Variable> variables_;
  std::size_t mark_ = 0;
  std::ptrdiff_t credit_ = 10'000;  // In steps, which related and derived pairs earn.
};

}  // namespace lpeg
