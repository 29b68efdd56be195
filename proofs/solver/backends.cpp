#include "proofs/solver/backends.h"

#include "engine/dfa/bdd_backend.h"
#include "proofs/solver/z3_backend.h"

namespace lpeg {

std::unique_ptr<Backend> make_backend(BackendKind kind, Bfa& bfa, Budget& budget) {
  if (kind == BackendKind::z3) return std::make_unique<Z3Backend>(bfa, budget);
  return std::make_unique<BddBackend>(bfa, budget);
}

}  // namespace lpeg
