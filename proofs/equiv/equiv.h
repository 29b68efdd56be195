// Compares rules of two grammars, recursive or not.
#pragma once

#include <vector>

#include "proofs/recursion/pairing.h"
#include "proofs/verdict/progress.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

/// A verdict for each of `goals`. They share what is proved, and the budget: no step may take more
/// than a part of the work that is left, so a hard rule cannot starve the others.
/// Throws Disagreement if a witness does not replay or Z3 rejects a certificate.
std::vector<Verdict> compare_rules(const Versions& versions, const std::vector<RulePair>& goals,
                                   const EquivOptions& options, Budget& budget,
                                   const Progress& progress = {});

/// The same for two operands. Throws InputError if one is ill-formed.
Verdict check_equivalence(const Operand& left, const Operand& right, const EquivOptions& options,
                          Budget& budget);

}  // namespace lpeg
