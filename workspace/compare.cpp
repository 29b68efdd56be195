#include "workspace/compare.h"

#include <algorithm>

#include "engine/grammar/entries.h"
#include "proofs/equiv/spot_check.h"
#include "proofs/equiv/trees.h"

namespace lpeg {
namespace {

Status status_of(const Verdict& verdict) {
  if (std::holds_alternative<Equivalent>(verdict)) return Status::success;
  return std::holds_alternative<Different>(verdict) ? Status::finding : Status::unknown;
}

Verdict compare_two(const Operand& left, const Operand& right, const EquivOptions& options,
                    Budget& budget) {
  if (is_specification(*left.owner) || is_specification(*right.owner))
    return compare_with_specification(left, right, options, budget);
  const Versions versions{left.owner, right.owner};
  const RulePair pair{left.rule, right.rule};
  Budget half = budget.share(0.5);
  Verdict verdict = check_equivalence(left, right, options, options.trees ? half : budget);
  if (std::holds_alternative<Equivalent>(verdict))
    SpotCheck(versions).confirm({pair}, options.mode);
  if (!options.trees) return verdict;
  const TreeComparison trees(versions, budget);
  verdict = trees.run({pair}, {verdict}, options, budget).front();
  if (std::holds_alternative<Equivalent>(verdict)) trees.confirm({pair}, options.mode);
  return verdict;
}

/// The named start rules; or else all that nothing calls, but for those that `lint` calls unused.
std::vector<RuleId> possible_entries(const Opened& version) {
  std::vector<RuleId> rules = rules_named(version.grammar(), version.starts);
  if (!rules.empty()) return rules;
  rules = start_rules(*version.owner);
  const std::vector<RuleId> unused = unused_rules(*version.owner, {});
  for (const RuleId rule : unused_rules(*version.owner, rules)) {
    if (std::ranges::count(unused, rule) == 0) rules.push_back(rule);
  }
  return rules;
}

std::vector<std::string> removed_entries(const Opened& before,
                                         const std::vector<RuleChange>& changes) {
  std::vector<RuleId> entries = possible_entries(before);
  for (const RuleChange& change : changes) {
    if (change.moved_start) std::erase(entries, change.moved_start->old_rule);
  }
  std::vector<std::string> names;
  for (const RuleChange& change : changes) {
    if (!change.new_rule && change.other_name.empty() &&
        std::ranges::count(entries, *change.old_rule) > 0)
      names.push_back(change.name);
  }
  return names;
}

}  // namespace

Status Judgement::status() const { return status_of(verdict); }

Judgement equiv(const Workspace& workspace, const std::array<Target, 2>& operands,
                EquivOptions options) {
  return workspace.within_limits([&](Budget& budget) {
    const std::array<Opened, 2> both = workspace.open_both(operands, Pair::operands, budget);
    workspace.require_starts(both);
    const std::array rules{workspace.rule_of(both[0]), workspace.rule_of(both[1])};
    options.mode = both[1].mode;
    return Judgement{compare_two(rules[0], rules[1], options, budget), rules, options,
                     budget.deadline()};
  });
}

Judgement equiv(const Workspace& workspace, const std::string& left, const std::string& right,
                const EquivOptions& options) {
  return equiv(workspace, {workspace.targets_of(left).front(), workspace.targets_of(right).front()},
               options);
}

Status Review::status() const {
  Status worst = new_refusals.empty() ? Status::success : Status::finding;
  const auto count = [&](const auto& rules) {
    const std::optional<Verdict>& verdict = options.trees ? rules.tree : rules.verdict;
    if (verdict) worst = worse_of(worst, status_of(*verdict));
  };
  for (const RuleChange& change : changes) {
    count(change);
    if (change.moved_start) count(*change.moved_start);
  }
  return worst;
}

void require_well_formed(const Opened& version, const std::vector<std::string>& starts) {
  std::vector<RuleId> rules = rules_named(version.grammar(), starts);
  if (version.named) rules.push_back(*version.named);
  if (rules.empty()) {
    const std::optional<RuleId> usual = default_start(version.grammar());
    rules = usual ? std::vector{*usual} : start_rules(*version.owner);
  }
  for (const RuleId start : rules) Operand{version.owner, start}.require(is_well_formed);
}

Review diff(const Workspace& workspace, const Opened& before, const Opened& after,
            EquivOptions options, Budget& budget) {
  options.mode = after.mode;
  const Versions versions{before.owner, after.owner};
  const NamedStarts named{before.named, after.named, rules_named(after.grammar(), after.starts)};
  require_well_formed(before, after.starts);
  require_well_formed(after, after.starts);
  const std::optional<RuleId> usual = default_start(after.grammar());
  Entries entries = usual && start_rules(*after.owner) == std::vector{*usual}
                        ? Entries::engines_default
                        : Entries::guessed;
  if (named.old_rule || named.new_rule || !named.more.empty()) entries = Entries::named;
  Review review{{}, versions, entries, options};
  if (review.has_specification()) {
    review.changes = diff_with_specification(versions, named, options, budget);
  } else {
    review.changes = compare_versions(versions, named, options, budget, workspace.progress);
    review.time = diff_time(versions, review.changes, budget);
  }
  // Rules of a specification that a grammar lacks are not removed.
  if (is_specification(*before.owner) == is_specification(*after.owner) && !after.named)
    review.removed_entries = removed_entries(before, review.changes);
  review.deadline = budget.deadline();
  review.old_refusals = before.owner->refusals();
  review.new_refusals = after.owner->refusals();
  return review;
}

Review diff(const Workspace& workspace, const std::string& before, const std::string& after,
            const EquivOptions& options) {
  return workspace.within_limits([&](Budget& budget) {
    const std::array<Opened, 2> both = workspace.open_both(
        {workspace.targets_of(before).front(), workspace.targets_of(after).front()}, Pair::versions,
        budget);
    workspace.require_starts({&both[1], 1});
    return diff(workspace, both[0], both[1], options, budget);
  });
}

}  // namespace lpeg
