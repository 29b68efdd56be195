// The choice between the two backends.
#pragma once

#include <cstdint>
#include <memory>

#include "engine/dfa/backend.h"

namespace lpeg {

enum class BackendKind : std::uint8_t { bdd, z3 };

std::unique_ptr<Backend> make_backend(BackendKind kind, Bfa& bfa, Budget& budget);

}  // namespace lpeg
