// What pest defines by itself: the built-in rules, and the white space between items.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// Replaces each call of a built-in rule that the grammar does not define by its meaning.
void add_pest_builtins(Draft& draft);

}  // namespace lpeg
