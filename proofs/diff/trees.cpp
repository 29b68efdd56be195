#include "proofs/equiv/trees.h"

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "proofs/diff/diff.h"

namespace lpeg {
namespace {

RulePair pair_of(const RuleChange& change) { return {*change.old_rule, *change.new_rule}; }

void add_causes_of_trees(const TreeComparison& trees, std::vector<RuleChange>& changes, Mode mode,
                         Budget& budget) {
  std::vector<std::string_view> suspects;
  for (const RuleChange& change : changes) {
    if (change.edited && change.tree && !std::holds_alternative<Equivalent>(*change.tree))
      suspects.push_back(change.name);
  }
  for (RuleChange& change : changes) {
    const auto* found = change.tree ? std::get_if<Different>(&*change.tree) : nullptr;
    if (found == nullptr || found->consumes_otherwise(mode)) continue;
    Budget share = budget.share(1);
    const std::set<std::string_view> run = trees.rules_run(pair_of(change), *found, share);
    const auto has_run = [&](std::string_view name) { return run.contains(name); };
    if (std::ranges::count_if(suspects, has_run) == 1)
      change.cause_of_tree = *std::ranges::find_if(suspects, has_run);
  }
}

/// The start rules, and then the edited ones.
void spot_check_trees(const TreeComparison& trees, const std::vector<RuleChange>& changes,
                      Mode mode, const Limits& limits) {
  constexpr std::size_t kMostRules = 20;
  std::vector<RulePair> pairs;
  for (const bool starts : {true, false}) {
    for (const RuleChange& change : changes) {
      if (pairs.size() < kMostRules && change.is_start == starts && (starts || change.edited) &&
          change.tree && std::holds_alternative<Equivalent>(*change.tree))
        pairs.push_back(pair_of(change));
    }
  }
  trees.confirm(pairs, mode, limits);
}

}  // namespace

void add_trees(const Versions& versions, std::vector<RuleChange>& changes,
               const EquivOptions& options, Budget& budget, const Progress& progress) {
  const auto has_own_trees = [](const ClassifiedGrammar& owner) {
    return owner.grammar().traits().trees > TreeKind::spans;
  };
  if (!options.trees && !has_own_trees(*versions.left) && !has_own_trees(*versions.right)) return;
  const TreeComparison trees(versions, budget);
  // Without --mode tree, trees are not worth a long search for a witness, or for a shorter one.
  Budget share = budget.share(options.trees ? 1 : 0.1);
  std::vector<RulePair> goals;
  std::vector<Verdict> known;
  for (RuleChange& change : changes) {
    if (std::optional<MovedStart>& moved = change.moved_start) {
      Budget part = share.share(kShareOfEachRule);
      const RulePair starts{moved->old_rule, *change.new_rule};
      moved->tree = trees.run({starts}, {moved->verdict}, options, part, progress).front();
      if (std::holds_alternative<Equivalent>(*moved->tree)) trees.confirm({starts}, options.mode);
    }
    if (!change.verdict) continue;
    goals.push_back(pair_of(change));
    known.push_back(*change.verdict);
    change.edited_code = trees.edited_code_in(goals.back());
  }
  std::vector<Verdict> verdicts = trees.run(goals, known, options, share, progress);
  auto verdict = verdicts.begin();
  for (RuleChange& change : changes) {
    if (change.verdict) change.tree = std::move(*verdict++);
  }
  limit_met([&] { add_causes_of_trees(trees, changes, options.mode, budget); });
  spot_check_trees(trees, changes, options.mode, budget.limits());
}

}  // namespace lpeg
