// What is done to a draft of peg or leg once it is read, in that order. Each has a file.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// Left recursion and a rule that is defined twice only get a warning from the engine.
void add_peg_leg_refusals(Draft& draft, bool is_leg);
/// The reader has given each action, bracket and assignment its mark. This fills in what the
/// actions use. The marks of the others stay in the trace, since a macro may read them.
void finish_effects(Draft& draft);
void add_peg_leg_departures(Draft& draft);

/// Finds the actions that may end the program or move the position, and the macros through which
/// the parser reads. `outside` is the code outside the rules.
void note_what_code_may_do(Draft& draft, TextView outside);

}  // namespace lpeg
