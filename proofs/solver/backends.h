// The choice between the two *backends*, which decide whether two Boolean functions are one state
// of a DFA: BDDs, or Z3.
#pragma once

#include <cstdint>
#include <memory>

#include "engine/dfa/bdd_backend.h"

namespace lpeg {

enum class BackendKind : std::uint8_t { bdd, z3 };

std::unique_ptr<Backend> make_backend(BackendKind kind, Bfa& bfa, Budget& budget,
                                      BddBackend::Use use);

}  // namespace lpeg
