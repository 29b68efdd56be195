// Compares two versions of a grammar, rule by rule.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "proofs/equiv/equiv.h"
#include "proofs/time/time.h"

namespace lpeg {

/// The old version starts at a rule of another name.
struct MovedStart {
  std::string old_name;
  RuleId old_rule{};
  Verdict verdict;  ///< On the two start rules.
  std::optional<Verdict> tree{};
};

struct RuleChange {
  std::string name;
  /// Both are set unless the rule was added or removed.
  std::optional<RuleId> old_rule{};
  std::optional<RuleId> new_rule{};
  std::optional<Verdict> verdict{};
  /// Its own text or that of a macro in it has changed, other than in white space and comments.
  bool edited = true;
  /// For an added or removed rule, the rule of the other version that it is proved equivalent to.
  std::string other_name{};

  bool is_start = false;
  /// For a rule that differs: the edited rule in which the two runs on its witness part.
  std::string cause{};
  /// Whether some start rule calls it, directly or not, or it is one.
  bool is_reached = false;
  std::optional<MovedStart> moved_start{};
  /// For a start rule that differs: an input that one version matches whole and the other does not.
  std::optional<Different> whole_input{};
  std::string cause_of_whole_input{};

  // `add_trees` sets these.
  std::optional<Verdict> tree{};
  std::string cause_of_tree{};             ///< The edited rule, if only one can be the cause.
  std::vector<std::string> edited_code{};  ///< The places of its edited actions.

  std::optional<Verdict> start_tree() const { return moved_start ? moved_start->tree : tree; }
  /// For a start rule: whether a program that runs the grammar sees a change.
  std::optional<Verdict> start_verdict() const {
    return moved_start ? moved_start->verdict : verdict;
  }
};

/// The start rules that the user has named.
struct NamedStarts {
  std::optional<RuleId> old_rule{};
  std::optional<RuleId> new_rule{};
  std::vector<RuleId> more{};  ///< Of the new version, from --start.
};

/// Every rule of either version: the edited ones first, then in the order of the new version.
std::vector<RuleChange> diff_grammars(const Versions& versions, NamedStarts named,
                                      const EquivOptions& options, Budget& budget,
                                      const Progress& progress = {});

/// Adds the verdicts on trees to the result of `diff_grammars`. Ford's notation has them only with
/// `options.trees`.
void add_trees(const Versions& versions, std::vector<RuleChange>& changes,
               const EquivOptions& options, Budget& budget, const Progress& progress = {});

/// Both of those.
inline std::vector<RuleChange> compare_versions(const Versions& versions, const NamedStarts& named,
                                                const EquivOptions& options, Budget& budget,
                                                const Progress& progress = {}) {
  std::vector<RuleChange> changes = diff_grammars(versions, named, options, budget, progress);
  add_trees(versions, changes, options, budget, progress);
  return changes;
}

/// The forks at which only one of the versions takes exponential time, on the pump of each.
struct TimeChanges {
  std::vector<Fork> added{};    ///< In the new version.
  std::vector<Fork> removed{};  ///< In the old one.
};

/// `changes` is the result of `diff_grammars`.
TimeChanges diff_time(const Versions& versions, const std::vector<RuleChange>& changes,
                      const Budget& budget);

/// For the rules that differ, finds the edited rule that is to blame, as far as the budget lasts.
/// It sets `cause` and `cause_of_whole_input`.
void add_causes(const Versions& versions, std::vector<RuleChange>& changes, Budget budget);

}  // namespace lpeg
