#include <algorithm>
#include <array>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "proofs/diff/diff.h"

namespace lpeg {
namespace {

/// For each rule, whether it reaches one of those names.
IdVector<RuleId, bool> find_affected(const ClassifiedGrammar& owner,
                                     const std::set<std::string>& names) {
  const RuleGraph& calls = owner.calls().all();
  IdVector<RuleId, bool> is_affected(owner.grammar().rule_count());
  for (const std::vector<RuleId>& component : calls.components()) {
    const bool any = std::ranges::any_of(component, [&](RuleId rule) {
      return names.contains(owner.grammar()[rule].name) ||
             std::ranges::any_of(calls.successors(rule),
                                 [&](RuleId callee) -> bool { return is_affected[callee]; });
    });
    for (const RuleId rule : component) is_affected[rule] = any;
  }
  return is_affected;
}

}  // namespace

TimeChanges diff_time(const Versions& versions, const std::vector<RuleChange>& changes,
                      const Budget& budget) {
  std::set<std::string> edited;
  std::vector<std::string> entries;
  for (const RuleChange& change : changes) {
    if (change.edited) edited.insert(change.name);
    if (change.is_start) entries.push_back(change.name);
  }
  if (edited.empty() || budget.deadline()) return {};
  const std::array timed{as_timed(versions.left), as_timed(versions.right)};
  const auto own_forks = [&](std::size_t side, Budget& whole) {
    const IdVector<RuleId, bool> is_affected = find_affected(*timed.at(side), edited);
    Budget share = share_for_time(whole);
    std::vector<Fork> forks =
        analyse_time(*timed.at(side), entries, share, [&](RuleId rule) -> bool {
          return is_affected[rule];
        }).forks;
    std::erase_if(forks, [&](const Fork& fork) {
      std::optional<double> other;
      Budget again = share_for_time(whole);
      limit_met([&] { other = factor_on(*timed.at(1 - side), fork.pump, again); });
      return other != 1.0;
    });
    return forks;
  };
  Budget own = budget.without_step_limit();
  std::vector<std::vector<Fork>> forks = in_parallel(timed.size(), own, 1, own_forks);
  return {std::move(forks[1]), std::move(forks[0])};
}

}  // namespace lpeg
