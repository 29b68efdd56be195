// Decides whether two states have the same language: Hopcroft and Karp's search over pairs, up to
// congruence, and taken in order of cost so that the first difference found is the best witness.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <variant>

#include "engine/dfa/congruence.h"
#include "engine/dfa/minimize.h"

namespace lpeg {

/// Pairs of states that accept alike, and whose successors on each letter are either joined by a
/// chain of such pairs or `derived` from some.
struct Bisimulation {
  std::vector<StatePair> relation;  ///< As a graph, it has no cycle.
  absl::flat_hash_map<StatePair, std::vector<PairIndex>> derived{};
};

/// Either a shortest input that tells the two apart, the most readable among those; or a
/// bisimulation that has the two together.
std::variant<Text, Bisimulation> compare(LazyDfa& dfa, DfaState left, DfaState right,
                                         Budget& budget);

}  // namespace lpeg
