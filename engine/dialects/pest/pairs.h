// Which rules of pest make pairs, and which pairs get tags.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg::pest {

/// Gives the rules and the tags their shapings.
void shape_pairs(Draft& draft);

}  // namespace lpeg::pest
