// The result of `diff` for a person: first what shows at the entry rules, then the edits, and then
// a line for each group of rules that differ, or are unknown, for one reason.
#pragma once

#include <string>
#include <vector>

#include "proofs/specs/compare.h"

namespace lpeg::cli {

/// How far the start rules are known to be those that programs start from.
enum class Entries : std::uint8_t { named, engines_default, guessed };

struct Review {
  std::vector<RuleChange> changes;
  Versions versions;
  Entries entries;
  Mode mode;
  /// A line for each rule, and none for groups.
  bool is_verbose = false;
  TimeChanges time{};

  bool has_specification() const {
    return is_specification(*versions.left) || is_specification(*versions.right);
  }
};

std::string_view verdict_name(const RuleChange& change);

std::string review_as_text(const Review& review);
std::string review_as_markdown(const Review& review);
/// Workflow commands of GitHub Actions, at the rules of the new version.
std::string review_as_annotations(const Review& review);

}  // namespace lpeg::cli
