// Where the C that peg and leg write does not match what a literal or class says.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

void add_peg_leg_departures(Draft& draft);

}  // namespace lpeg
