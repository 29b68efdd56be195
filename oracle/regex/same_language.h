// Decides on their NFA whether two regexes match the same whole inputs. It shares
// nothing with Π and the BFA, and so is their judge. The tool does not use it.
#pragma once

#include <optional>

#include "engine/base/budget.h"
#include "engine/grammar/regex.h"

namespace lpeg {

/// Nothing if one has an anchor, a lookahead or an atomic group, or if they are very long.
std::optional<bool> have_same_language(const Regex& left, const Regex& right, Budget& budget);

}  // namespace lpeg
