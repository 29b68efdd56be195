// Turns the pairs of states that a search has related into a certificate
// (proofs/solver/certificate.h). A mistake here makes the proof fail, and cannot make a false one
// pass.
#pragma once

#include "engine/dfa/compare.h"
#include "proofs/solver/certificate.h"

namespace lpeg {

Certificate certify(LazyDfa& dfa, const Bisimulation& bisimulation,
                    const std::vector<std::pair<Formula, Formula>>& goals, Budget& budget);

/// Relates each state to the one that stands for its block.
Bisimulation as_bisimulation(const Partition& blocks);

}  // namespace lpeg
