// The result of `diff`. For a person: first what shows at the start rules, then the edits, and then
// a line for each group of rules that differ, or are unknown, for one reason.
#pragma once

#include "render/output.h"
#include "workspace/compare.h"

namespace lpeg::render {

struct ShownReview : Review {
  /// A line for each rule, and none for groups.
  bool is_verbose = false;
};

std::string_view verdict_name(const RuleChange& change);

/// Annotations stand at the rules of the new version.
Output of_review(const ShownReview& review, Format format);
/// Adds `mode`, `rules`, `exponential_time` and `engine`, and `refusals` if there are any.
void add_review(Json& object, const Review& review);

}  // namespace lpeg::render
