// The checks of `lint` that need proofs.
#pragma once

#include "lint/facts.h"
#include "lint/trials.h"

namespace lpeg {

/// dead-alternative, never-matches and constant-predicate.
void check_expressions(Facts& facts, std::vector<Finding>& findings, const Progress& progress);
void check_departures(Facts& facts, std::vector<Finding>& findings);
void check_backtracking(Facts& facts, std::vector<Finding>& findings);
Timing check_time(Facts& facts, const std::vector<RuleId>& entries, std::vector<Finding>& findings);

void check_end_of_input(Trials& trials, std::vector<Finding>& findings);
void check_spaces(Trials& trials, std::vector<Finding>& findings);
void check_keywords(Trials& trials, std::vector<Finding>& findings);
/// It leaves alone what the findings so far are about.
void check_shadows(Trials& trials, std::vector<Finding>& findings);
/// Looks for an input on which each of the findings shows at an entry rule.
void add_harm(Trials& trials, std::vector<Finding>& findings);

/// Each says why, for something that is proved. `earlier` are the alternatives that count.
Finding explain_dead_alternative(Facts& facts, RuleId rule, const std::vector<ExprId>& earlier,
                                 const Question& question, ExprId alternative);
Finding explain_never_matches(Facts& facts, RuleId rule, ExprId expr,
                              const std::vector<ExprId>& items);

}  // namespace lpeg
