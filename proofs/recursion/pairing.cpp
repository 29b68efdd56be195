#include "proofs/recursion/pairing.h"

#include <algorithm>
#include <functional>
#include <set>

namespace lpeg {
namespace {

/// The distinct rules that `rule` calls and that are still to be paired, in the order written.
std::vector<RuleId> unpaired_callees(const ClassifiedGrammar& owner, RuleId rule,
                                     const std::function<bool(RuleId)>& is_paired) {
  std::vector<RuleId> callees;
  std::set<RuleId> seen;
  for (const CallSite& site : owner.calls().sites(rule)) {
    if (owner.grammar()[site.callee].body && owner.grammar()[site.callee].variant != kNeverPaired &&
        !is_paired(site.callee) && seen.insert(site.callee).second)
      callees.push_back(site.callee);
  }
  return callees;
}

Partners extend_by_place(const Versions& versions, Partners partners) {
  std::vector<RulePair> pending;
  std::set<RuleId> taken;
  for (const auto& [left, right] : partners) {
    pending.push_back({left, right});
    taken.insert(right);
  }
  for (std::size_t i = 0; i < pending.size(); ++i) {
    std::vector<RuleId> lefts = unpaired_callees(
        *versions.left, pending[i].left, [&](RuleId rule) { return partners.contains(rule); });
    std::vector<RuleId> rights = unpaired_callees(
        *versions.right, pending[i].right, [&](RuleId rule) { return taken.contains(rule); });
    if (lefts.size() != rights.size()) {
      // Helpers have come or gone. Those that have a DFA need no partner.
      std::erase_if(lefts, [&](RuleId rule) { return has_dfa(versions.left->class_of(rule)); });
      std::erase_if(rights, [&](RuleId rule) { return has_dfa(versions.right->class_of(rule)); });
    }
    for (std::size_t j = 0; j < std::min(lefts.size(), rights.size()); ++j) {
      partners.emplace(lefts[j], rights[j]);
      taken.insert(rights[j]);
      pending.push_back({lefts[j], rights[j]});
    }
  }
  return partners;
}

}  // namespace

Partners pair_by_name(const Versions& versions, const std::vector<RulePair>& goals) {
  const Grammar& left = versions.left->grammar();
  const Grammar& right = versions.right->grammar();
  std::map<std::pair<std::string_view, std::uint32_t>, RuleId> named;
  for (const RuleId rule : right.rule_ids()) {
    if (right[rule].body && right[rule].variant != kNeverPaired)
      named.emplace(std::pair(std::string_view(right[rule].name), right[rule].variant), rule);
  }
  Partners partners;
  for (const RulePair goal : goals) partners.emplace(goal.left, goal.right);
  for (const RuleId rule : left.rule_ids()) {
    const auto same = named.find({left[rule].name, left[rule].variant});
    if (same != named.end() && left[rule].body) partners.emplace(rule, same->second);
  }
  return extend_by_place(versions, std::move(partners));
}

Partners pair_by_place(const Versions& versions, RulePair goal) {
  return extend_by_place(versions, {{goal.left, goal.right}});
}

}  // namespace lpeg
