// Compares two versions of a grammar, for `diff` and `check`.
#pragma once

#include "cli/command.h"
#include "cli/review.h"
#include "engine/base/json.h"
#include "engine/load/load.h"

namespace lpeg::cli {

struct DiffRequest {
  EquivOptions options;
  std::vector<std::string> starts;
  bool is_verbose = false;
};

/// Those of `names` that `grammar` has.
std::vector<RuleId> rules_named(const Grammar& grammar, const std::vector<std::string>& names);

/// Throws InputError if a start rule is ill-formed.
void require_well_formed(const Selection& version, const std::vector<std::string>& starts);

/// Requires both to be well-formed.
Review review_of(const Selection& before, const Selection& after, const DiffRequest& request,
                 Budget& budget);

/// Adds `mode`, `rules`, `exponential_time` and `engine`.
void add_review(Json& object, const Review& review, const EquivOptions& options);

ExitCode exit_code_of(const Review& review, bool by_trees);

}  // namespace lpeg::cli
