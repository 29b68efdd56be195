// The automaton of automaton.h, made deterministic and minimal.
#pragma once

#include <map>
#include <vector>

#include "proofs/specs/automaton.h"

namespace lpeg {

/// States are named by their index. An atom may begin with the symbols of another step.
struct SpecState {
  std::map<std::size_t, SymbolSet> symbols{};  ///< By the state that they lead to.
  std::map<PieceId, std::size_t> atoms{};
  bool may_end = false;

  auto operator<=>(const SpecState&) const = default;
};

/// The first is that of `start`.
std::vector<SpecState> find_states(Automaton& automaton, Agenda start, Budget& budget);

}  // namespace lpeg
