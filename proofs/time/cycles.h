// The ways in which a rule can stand inside itself.
#pragma once

#include "inputs/cover.h"

namespace lpeg {

/// `rule` derives `opening`, itself, `closing`.
struct Cycle {
  RuleId rule;
  Text opening;
  Text closing;
};

/// For each call within `component`, which is a set of rules that all reach each other, a cycle
/// through it with little text. The shortest come first.
std::vector<Cycle> find_cycles(const ClassifiedGrammar& owner, Cover& cover,
                               const std::vector<RuleId>& component, Budget& budget);

}  // namespace lpeg
