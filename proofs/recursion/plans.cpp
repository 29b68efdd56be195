#include "proofs/recursion/plans.h"

#include "proofs/recursion/abstraction.h"

namespace lpeg {
namespace {

constexpr std::size_t kMaxSingles = 6;
constexpr std::size_t kDeepestOpening = 3;

/// For each recursive rule on the right, how many more calls of it the left body has.
std::map<RuleId, int> surplus_of_calls(const Versions& versions, const Partners& partners,
                                       RulePair pair) {
  std::map<RuleId, int> surplus;
  for (const CallSite& site : versions.left->calls().sites(pair.left)) {
    if (const auto partner = partners.find(site.callee); partner != partners.end())
      ++surplus[partner->second];
  }
  for (const CallSite& site : versions.right->calls().sites(pair.right)) --surplus[site.callee];
  std::erase_if(surplus,
                [&](const auto& entry) { return has_dfa(versions.right->class_of(entry.first)); });
  return surplus;
}

/// For a rule that was inlined in one place and calls itself.
void add_single_calls(const Versions& versions, RulePair pair, std::size_t most,
                      std::vector<Plan>& plans) {
  for (const bool on_left : {true, false}) {
    const ClassifiedGrammar& owner = on_left ? *versions.left : *versions.right;
    std::size_t count = 0;
    for (const CallSite& site : owner.calls().sites(on_left ? pair.left : pair.right)) {
      if (has_dfa(owner.class_of(site.callee)) || ++count > most) continue;
      Plan& plan = plans.emplace_back(Plan{.opens_regular = true});
      (on_left ? plan.left_call : plan.right_call) = site.expr;
    }
  }
}

/// With these opened, a rule whose plain rule has a DFA is compared exactly.
std::set<RuleId> marked_regular_rules(const Versions& versions, const Partners& partners,
                                      RulePair pair) {
  const auto is_wanted = [](const ClassifiedGrammar& owner, RuleId rule) {
    return owner.grammar().is_marked(rule) && has_dfa(owner.class_of(*owner.grammar()[rule].plain));
  };
  std::set<RuleId> rules;
  for (const RuleId rule : versions.right->calls().all().reachable(pair.right)) {
    if (is_wanted(*versions.right, rule)) rules.insert(rule);
  }
  for (const RuleId rule : versions.left->calls().all().reachable(pair.left)) {
    if (is_wanted(*versions.left, rule) && partners.contains(rule)) rules.insert(partners.at(rule));
  }
  return rules;
}

}  // namespace

std::vector<Plan> plans_for(const Versions& versions, const Partners& partners, RulePair pair,
                            const Budget& budget) {
  const std::size_t most_singles = budget.threshold(kMaxSingles);
  std::vector<Plan> plans{{.opens_regular = true}};
  const auto add = [&](std::set<RuleId> rules) {
    if (std::ranges::find(plans, rules, &Plan::rules) == plans.end())
      plans.push_back({true, std::move(rules)});
  };

  // Inlining, extraction, and tail recursion that became a loop.
  std::set<RuleId> uneven;
  for (const auto& [rule, surplus] : surplus_of_calls(versions, partners, pair)) {
    if (surplus != 0 && uneven.insert(rule).second && uneven.size() <= most_singles) add({rule});
  }
  add(uneven);
  add({pair.right});
  if (std::ranges::count(versions.left->calls().all().successors(pair.left), pair.left) > 0)
    plans.push_back({.opens_regular = true, .recurses_into_right = true});
  add_single_calls(versions, pair, most_singles, plans);

  // Alternatives that only their callees' bodies tell apart.
  for (std::size_t depth = 1; depth <= budget.threshold(kDeepestOpening); ++depth) {
    std::set<RuleId> near =
        rules_within(*versions.right, versions.right->grammar().body_of(pair.right), depth);
    for (const RuleId rule :
         rules_within(*versions.left, versions.left->grammar().body_of(pair.left), depth)) {
      if (const auto partner = partners.find(rule); partner != partners.end())
        near.insert(partner->second);
    }
    near.erase(pair.right);
    add(std::move(near));
  }
  if (versions.right->grammar().is_marked(pair.right))
    add(marked_regular_rules(versions, partners, pair));
  return plans;
}

}  // namespace lpeg
