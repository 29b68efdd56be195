// Compares two operands as the user writes them.
#pragma once

#include <functional>
#include <string>

#include "engine/load/load.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

struct Judgement {
  Verdict verdict;
  std::string engine{};  ///< Which it is about, as `engine_names` gives it.
};

/// Loads them, has `pick` choose a rule of each, and calls `check_equivalence`. An `equivalent`
/// is also tried on the reference interpreter.
Judgement compare_operands(
    Loader& loader, const std::string& left, const std::string& right, const EquivOptions& options,
    Budget& budget, const std::function<Operand(const Selection&)>& pick = &Selection::operand);

}  // namespace lpeg
