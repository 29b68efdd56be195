// Bisimulation up to congruence, after D'Antoni, Kincaid and Wang: a pair needs no proof of its own
// if Z3 can derive it from the pairs so far. Where the DFA is exponential because it tracks sets of
// states, a pair for each member can do the work of a pair for each set.
#pragma once

#include <optional>
#include <utility>

#include "proofs/solver/certificate.h"

namespace lpeg {

/// A certificate for `goal`, if there is one with at most `max_pairs` pairs.
std::optional<Certificate> certify_up_to_congruence(Formulas& formulas, LazyDfa& dfa,
                                                    std::pair<Formula, Formula> goal,
                                                    std::size_t max_pairs, Budget& budget);

}  // namespace lpeg
