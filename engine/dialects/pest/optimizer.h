// pest's optimizer, step for step. Most of its rewrites keep the meaning, but each decides whether
// one of the two that do not will find its pattern:
//
//   (x ~ y)* ~ x  becomes  x ~ (y ~ x)*  which matches the x of "xy", where the text fails;
//   x ~ y | x     becomes  x ~ y?        which consumes the white space after a lone x.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// Adds the departures. Calls of the built-in rules must still be calls.
void optimize_as_pest(Draft& draft, Rewrites rewrites);

}  // namespace lpeg
