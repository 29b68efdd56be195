// Finds the edit behind a witness: both versions run on it, and the cause is the first edited rule
// that stops at different places in the two runs.
#pragma once

#include "proofs/diff/diff.h"

namespace lpeg {

/// Sets `cause` and `cause_of_whole_input` where it finds one, as far as the budget lasts.
void add_causes(const Versions& versions, std::vector<RuleChange>& changes, Budget budget);

}  // namespace lpeg
