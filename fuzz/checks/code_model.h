// Runs a grammar of Peggy with made-up code that is as unkind as code can be.
#pragma once

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"

namespace lpeg::fuzz {

/// A predicate's answer is a hash of `seed` and of all the code that has run so far, with the
/// values of all labels that have been set. So it notices any change that real code could.
Consumed run_with_stateful_code(const Operand& operand, TextView input, std::uint64_t seed,
                                Budget& budget);

/// The hash is of the predicate's code, its position and the spans of its labels alone.
Consumed run_with_pure_code(const Operand& operand, TextView input, std::uint64_t seed,
                            Budget& budget);

}  // namespace lpeg::fuzz
