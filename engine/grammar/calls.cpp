#include "engine/grammar/calls.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lpeg {
namespace {

RuleGraph graph_of_all_calls(const Grammar& grammar) {
  RuleGraph::Edges edges(grammar.rule_count());
  for (const RuleId rule : grammar.rule_ids()) {
    if (!grammar[rule].body) continue;
    for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
      if (grammar[id].kind == ExprKind::call) edges[rule].push_back(grammar.callee_of(id));
    }
  }
  return RuleGraph(std::move(edges));
}

/// The number of items of a sequence up to the last one that is not a plain ε.
std::size_t significant_items(const Grammar& grammar, const Expr& sequence) {
  std::size_t count = sequence.children.size();
  for (; count > 0; --count) {
    const Expr& last = grammar[sequence.children[count - 1]];
    if (last.kind != ExprKind::sequence || !last.children.empty()) break;
  }
  return count;
}

std::vector<CallSite> find_sites(const Grammar& grammar, ExprId body,
                                 const IdVector<ExprId, Outcomes>& outcomes) {
  absl::flat_hash_map<ExprId, Standing> standings{{body, {.at_head = true, .consuming = true}}};
  std::vector<CallSite> sites;
  std::vector<ExprId> parents_first = grammar.subexpressions(body);
  std::ranges::reverse(parents_first);
  for (const ExprId id : parents_first) {
    const Expr& expr = grammar[id];
    Standing here = standings[id];
    if (expr.kind == ExprKind::call) sites.push_back({id, grammar.callee_of(id), here});
    if (expr.is_predicate()) here.consuming = here.followed = false;

    const bool is_sequence = expr.kind == ExprKind::sequence;
    const bool loops = expr.kind == ExprKind::repeat && expr.count.max > 1;
    const std::size_t items = is_sequence ? significant_items(grammar, expr) : 0;
    for (std::size_t i = 0; i < expr.children.size(); ++i) {
      Standing& child = standings[expr.children[i]];
      child.at_head |= here.at_head;
      child.consuming |= here.consuming;
      child.followed |=
          here.followed ||
          (here.consuming && (loops || i + 1 < items || expr.kind == ExprKind::operation));
      if (is_sequence && !outcomes[expr.children[i]].empty) here.at_head = false;
    }
  }
  std::ranges::reverse(sites);
  return sites;
}

}  // namespace

Calls::Calls(const Grammar& grammar, Operations operations)
    : all_(graph_of_all_calls(grammar)),
      outcomes_(find_outcomes(grammar, all_, operations)),
      sites_(grammar.rule_count()) {
  for (const RuleId rule : grammar.rule_ids()) {
    if (grammar[rule].body) sites_[rule] = find_sites(grammar, grammar.body_of(rule), outcomes_);
  }
  at_head_ = graph_of(&Standing::at_head);
  consuming_ = graph_of(&Standing::consuming);
  if (grammar.has_operations() && operations == Operations::as_they_are)
    as_symbols_ = std::make_shared<const Calls>(grammar, Operations::as_symbols);
}

RuleGraph Calls::graph_of(bool Standing::* flag) const {
  RuleGraph::Edges edges(sites_.size());
  for (const RuleId rule : sites_.ids()) {
    for (const CallSite& site : sites_[rule]) {
      if (site.standing.*flag) edges[rule].push_back(site.callee);
    }
  }
  return RuleGraph(std::move(edges));
}

std::string describe_path(const Grammar& grammar, const std::vector<RuleId>& path) {
  constexpr std::size_t kShownAtEachEnd = 12;
  std::string text = grammar[path.front()].name;
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (i < kShownAtEachEnd || i + kShownAtEachEnd >= path.size()) {
      text += " -> " + grammar[path[i]].name;
    } else if (i == kShownAtEachEnd) {
      text += fmt::format(" -> ({} more)", path.size() - (2 * kShownAtEachEnd));
    }
  }
  return text;
}

}  // namespace lpeg
