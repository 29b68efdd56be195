// What a rule can do if nothing is known of its semantic predicates: each may answer as it likes,
// anew each time that it is asked. A rule with one result there has it whatever the code does.
#pragma once

#include <set>

#include "engine/base/budget.h"
#include "engine/grammar/grammar.h"

namespace lpeg::oracle {

/// The rule must be well-formed, and reach no operation but those about code. Throws LimitError if
/// calls nest very deeply.
std::set<Consumed> all_results(const Grammar& grammar, RuleId rule, TextView input, Budget& budget);

}  // namespace lpeg::oracle
