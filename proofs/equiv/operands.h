// Compares two operands as the user writes them.
#pragma once

#include <functional>
#include <string>

#include "engine/load/load.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

/// Loads them, has `pick` choose a rule of each, and calls `check_equivalence`. If no certificate
/// is wanted, two plain regexes with the same whole inputs are found so without Π and the BFA.
Verdict compare_operands(
    Loader& loader, const std::string& left, const std::string& right, const EquivOptions& options,
    Budget& budget, const std::function<Operand(const Selection&)>& pick = &Selection::operand);

}  // namespace lpeg
