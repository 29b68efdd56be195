// The tree of peg and leg: the actions that run once the whole parse has succeeded, each with the
// variables and the captured text that it mentions.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// The reader has given each action, bracket and assignment its mark. This fills in what the
/// actions use. The marks of the others stay in the trace, since a macro may read them.
void finish_effects(Draft& draft);

}  // namespace lpeg
