#include "proofs/regular/compile.h"

#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/determinize.h"
#include "engine/dfa/minimize.h"
#include "proofs/regular/certify.h"

namespace lpeg {

Compiled compile(const Operand& operand, Mode mode, BackendKind backend, Budget& budget) {
  Bfa bfa = build_bfa({operand}, mode, budget);
  const std::unique_ptr<Backend> functions =
      make_backend(backend, bfa, budget, BddBackend::Use::automaton);
  LazyDfa lazy(bfa, *functions, budget);
  const Dfa dfa = determinize(lazy, bfa.initial.front(), budget);
  const Partition blocks = backend == BackendKind::z3 ? moore(dfa, budget) : hopcroft(dfa, budget);
  if (backend == BackendKind::z3 &&
      !z3_accepts(bfa, certify(lazy, as_bisimulation(blocks), {}, budget), budget)) {
    throw Disagreement("Z3 refutes a merge of states that the DFA's table allows");
  }
  return {bfa.states.size(), dfa.size(), quotient(dfa, blocks, budget)};
}

}  // namespace lpeg
