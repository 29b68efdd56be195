// Writes a grammar for Peggy, so that one side of a pair goes by code unit and one by code point.
#pragma once

#include <string>

#include "engine/grammar/grammar.h"

namespace lpeg::fuzz {

/// With `by_unit`, a class of all symbols or of all but some takes only one code unit, so that the
/// result means nearly what `grammar` does.
std::string as_peggy(const Grammar& grammar, bool by_unit);

}  // namespace lpeg::fuzz
