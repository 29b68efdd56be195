// Watches one run for the forks at which work is done twice.
#pragma once

#include "proofs/time/time.h"

namespace lpeg {

/// The forks that, one inside the other, have a recursive rule run again which had gone on
/// recursing for at least `depth` symbols. They have no pump yet.
std::vector<Fork> find_repeats(const ClassifiedGrammar& owner, RuleId rule, TextView input,
                               std::size_t depth, Budget& budget);

}  // namespace lpeg
