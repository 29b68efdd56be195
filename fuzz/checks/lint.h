// Judges the findings of `lint` by the reference interpreter.
#pragma once

#include "fuzz/checks/checks.h"
#include "lint/lint.h"

namespace lpeg::fuzz {

/// Throws Disagreement if one of `inputs`, or the finding's own example, shows it to be false.
void judge_finding(const ClassifiedGrammar& owner, const Finding& finding,
                   std::vector<Text> inputs);

}  // namespace lpeg::fuzz
