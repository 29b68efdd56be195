// The checks, each of which has a file in lint/checks. They add to `findings`.
#pragma once

#include "lint/facts.h"
#include "lint/trials.h"

namespace lpeg {

/// undefined-rule, duplicate-rule, left-recursion and nullable-loop.
void check_well_formed(Facts& facts, std::vector<Finding>& findings);
/// It leaves alone what the findings of those are about.
void check_refusals(Facts& facts, std::vector<Finding>& findings);
void check_unused_rules(Facts& facts, std::vector<Finding>& findings);
/// dead-alternative, never-matches and constant-predicate: see expressions.h.
void check_expressions(Facts& facts, std::vector<Finding>& findings, const Progress& progress);
void check_departures(Facts& facts, std::vector<Finding>& findings);
void check_backtracking(Facts& facts, std::vector<Finding>& findings);
Timing check_time(Facts& facts, const std::vector<RuleId>& entries, std::vector<Finding>& findings);

void check_end_of_input(Trials& trials, std::vector<Finding>& findings);
void check_spaces(Trials& trials, std::vector<Finding>& findings);
void check_keywords(Trials& trials, std::vector<Finding>& findings);
/// It leaves alone what the findings so far are about.
void check_shadows(Trials& trials, std::vector<Finding>& findings);

}  // namespace lpeg
