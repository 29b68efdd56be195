// What a verdict still needs if its rules have *operations*: pest's stack, SOI or semantic
// predicates. The proofs assume that a predicate is pure, and that pest does not panic. So
// `&{ f() } 'a' / &{ f() } 'b'` against `&{ f() } [ab]` is `unknown` unless the user says that f
// keeps no state. They also assume that an action only gives a value, and that the rules get the
// input as it was given.
#pragma once

#include "proofs/recursion/induction.h"

namespace lpeg {

/// Goes over `verdicts`, one for each of `goals`. A proof that reaches a predicate gets its
/// assumptions, unless it holds whatever the code does. A verdict with assumptions becomes Unknown
/// unless `options` allow them, and so does a proof of rules that do not panic alike, or
/// may not throw alike.
void apply_conditions(const Versions& versions, const std::vector<RulePair>& goals,
                      std::vector<Verdict>& verdicts, const EquivOptions& options, Budget& budget);

}  // namespace lpeg
