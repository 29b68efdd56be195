// The one way to `equivalent` for rules whose meaning is not modelled: nothing has changed. A rule
// with a cut of cpp-peglib is equivalent if its text is the same, and so is all that the cut can
// depend on. Recursive rules of ABNF use it too.
#pragma once

#include <functional>

#include "proofs/recursion/pairing.h"

namespace lpeg {

/// Whether the two rules, and all that they call, are written alike. Where no code can see how a
/// match was made, a pair of callees for which `is_proved` holds may be written differently.
bool is_unchanged(const Versions& versions, RulePair pair,
                  const std::function<bool(RulePair)>& is_proved);

}  // namespace lpeg
