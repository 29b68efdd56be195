// Puts pest's stack, or Peggy's predicates, labels and actions, into a generated grammar.
#pragma once

#include <string>

#include "engine/grammar/grammar.h"
#include "generate/choices.h"

namespace lpeg::fuzz {

enum class Flavour : std::uint8_t { stack, code };

/// `grammar` in the notation of pest or Peggy. `seed` decides what stands for each terminal and
/// around each call, so two grammars that are alike stay alike. It may be ill-formed.
std::string with_operations(const Grammar& grammar, Flavour flavour, Choices seed);

}  // namespace lpeg::fuzz
