// The shortest and most readable inputs that lead to each state of a DFA, and on from it.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "engine/dfa/dfa.h"
#include "engine/dfa/readable.h"

namespace lpeg {

class Paths {
 public:
  explicit Paths(const Dfa& dfa);

  /// From the start. Every state of `dfa` must be reachable.
  Text to(DfaState state) const;
  /// Nothing if no accepting state can be reached.
  std::optional<Text> to_acceptance(DfaState state) const;

  const std::vector<Spelling>& letters() const { return letters_; }

 private:
  struct Step {
    DfaState state;
    std::uint32_t spelling;
  };
  /// For each state reached, the step back towards an origin. An origin's is to itself.
  using Tree = IdVector<DfaState, std::optional<Step>>;

  Tree search(const IdVector<DfaState, std::vector<Step>>& edges,
              const std::vector<DfaState>& origins) const;
  Text trace(const Tree& tree, DfaState state) const;

  std::vector<Spelling> letters_;
  Tree from_start_;
  Tree to_acceptance_;
};

/// For each state, what is to follow an input that has led there.
using Suffixes = IdVector<DfaState, std::set<Text>>;

/// Inputs that test every transition: the shortest way to it, its letter, and each of the suffixes
/// of its target. Those of the start state are inputs too.
std::set<Text> cover_transitions(const Dfa& dfa, const Paths& paths, const Suffixes& suffixes,
                                 Budget& budget);

}  // namespace lpeg
