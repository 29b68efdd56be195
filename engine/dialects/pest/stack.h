// Where pest's stack is not what its manual says.
//
// In our model an expression that fails leaves the stack as it found it. pest sees to that where
// its optimizer finds a PUSH, POP or DROP in a branch. It overlooks POP_ALL and PUSH_LITERAL, and
// does not look into tags, the `+` of grammar-extras or implicit white space.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg::pest {

/// Makes each operation unsupported whose change to the stack may outlive a failure in the draft's
/// release. The optimizer must not have run yet.
void mark_unmodelled_stack(Draft& draft);

}  // namespace lpeg::pest
