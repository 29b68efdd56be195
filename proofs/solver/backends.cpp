#include "proofs/solver/backends.h"

#include "proofs/solver/z3_backend.h"

namespace lpeg {

std::unique_ptr<Backend> make_backend(BackendKind kind, Bfa& bfa, Budget& budget,
                                      BddBackend::Use use) {
  if (kind == BackendKind::z3) return std::make_unique<Z3Backend>(bfa, budget);
  return std::make_unique<BddBackend>(bfa, budget, use);
}

}  // namespace lpeg
