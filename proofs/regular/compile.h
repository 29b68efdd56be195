// From a rule to its minimal DFA, by either backend. Both give the same automaton.
#pragma once

#include "engine/dfa/dfa.h"
#include "engine/grammar/classify.h"
#include "proofs/solver/backends.h"

namespace lpeg {

struct Compiled {
  std::size_t bfa_states;
  std::size_t dfa_states;  ///< Before minimization.
  Dfa minimal;
};

/// With BDDs, Hopcroft's algorithm minimizes. With Z3, Moore's proposes the states to merge and Z3
/// proves on their Boolean functions that they have the same language.
/// Throws InputError if the rule has no DFA.
Compiled compile(const Operand& operand, Mode mode, BackendKind backend, Budget& budget);

}  // namespace lpeg
