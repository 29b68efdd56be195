#include <algorithm>
#include <array>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "engine/grammar/fixpoint.h"
#include "proofs/diff/diff.h"

namespace lpeg {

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
    const ClassifiedGrammar& owner = *timed.at(side);
    const auto edit = find_reached<RuleId>(owner.grammar(), owner.calls().all(), [&](RuleId rule) {
      return edited.contains(owner.grammar()[rule].name) ? std::optional(rule) : std::nullopt;
    });
    const auto is_affected = [&](RuleId rule) { return edit[rule].has_value(); };
    Budget share = share_for_time(whole);
    std::vector<Fork> forks = analyse_time(owner, entries, share, is_affected).forks;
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
