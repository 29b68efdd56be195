#include "engine/grammar/entries.h"

#include <algorithm>
#include <set>

namespace lpeg {
namespace {

std::vector<RuleId> uncalled_rules(const ClassifiedGrammar& classified) {
  const Grammar& grammar = classified.grammar();
  RuleGraph::Edges edges(grammar.rule_count());
  for (const RuleId rule : grammar.rule_ids()) {
    for (const RuleId callee : classified.calls().all().successors(rule))
      edges[origin_of(grammar, rule)].push_back(origin_of(grammar, callee));
  }
  const RuleGraph graph(std::move(edges));
  std::vector<bool> settled(graph.components().size());
  for (const RuleId rule : grammar.rule_ids()) {
    for (const RuleId callee : graph.successors(rule)) {
      if (!graph.same_component(rule, callee)) settled[graph.component_of(callee)] = true;
    }
  }
  std::vector<RuleId> uncalled;
  for (const RuleId rule : grammar.definitions()) {
    const bool engine_calls_it =
        std::ranges::count(grammar.traits().implicit_rules, grammar[rule].name) > 0;
    if (!settled[graph.component_of(rule)] && !engine_calls_it) uncalled.push_back(rule);
    settled[graph.component_of(rule)] = true;
  }
  return uncalled;
}

struct Root {
  RuleId rule;
  std::size_t reach;  // In written rules, without implicit white space.
  bool is_anchored;
};

std::vector<Root> survey_roots(const ClassifiedGrammar& classified) {
  // Each may reach the whole grammar. Of very many, the later ones count as reaching nothing.
  std::size_t work_left = 5'000'000;
  const Grammar& grammar = classified.grammar();
  std::vector<Root> roots;
  for (const RuleId rule : uncalled_rules(classified)) {
    std::set<RuleId> reached;
    bool is_anchored = false;
    for (const RuleId other :
         work_left > 0 ? classified.calls().all().reachable(rule) : std::vector{rule}) {
      const Rule& written = grammar[origin_of(grammar, other)];
      if (written.origin || std::ranges::count(grammar.traits().implicit_rules, written.name) > 0)
        continue;
      reached.insert(origin_of(grammar, other));
      // Deep in a grammar, EOI only ends a line or a comment.
      const bool is_near =
          other == rule || std::ranges::count(classified.calls().all().successors(rule), other) > 0;
      is_anchored = is_anchored || written.anchors.start || (is_near && written.anchors.end);
    }
    work_left -= std::min(work_left, reached.size());
    roots.push_back({rule, reached.size(), is_anchored});
  }
  return roots;
}

}  // namespace

std::optional<RuleId> default_start(const Grammar& grammar) {
  if (const std::optional<RuleId> start = grammar.find(grammar.traits().start_name)) return start;
  if (!grammar.traits().starts_at_first_rule) return std::nullopt;
  return grammar.definitions().front();
}

std::vector<RuleId> start_rules(const ClassifiedGrammar& classified) {
  const Grammar& grammar = classified.grammar();
  if (const std::optional<RuleId> start = grammar.find(grammar.traits().start_name))
    return {*start};
  const std::vector<Root> roots = survey_roots(classified);
  const RuleId first = grammar.definitions().front();
  if (roots.empty()) return {first};
  const std::size_t most = std::ranges::max(roots, {}, &Root::reach).reach;
  if (grammar.traits().starts_at_first_rule && roots.front().rule == first &&
      2 * roots.front().reach >= most)
    return {first};
  std::vector<RuleId> rules;
  const bool any_anchored = std::ranges::any_of(roots, &Root::is_anchored);
  for (const Root& root : roots) {
    const bool is_large =
        any_anchored ? 2 * root.reach >= most && root.reach > 1 : 2 * root.reach >= most;
    if (root.is_anchored || is_large) rules.push_back(root.rule);
  }
  return rules;
}

std::vector<RuleId> unused_rules(const ClassifiedGrammar& classified, std::vector<RuleId> starts) {
  if (starts.empty()) {
    const std::optional<RuleId> usual = default_start(classified.grammar());
    // Without SOI or EOI, nothing in a grammar of pest speaks against any rule as an entry.
    if (!usual && std::ranges::none_of(survey_roots(classified), &Root::is_anchored)) return {};
    starts = start_rules(classified);
    if (usual) starts.push_back(*usual);
  }
  std::ranges::sort(starts);
  std::vector<RuleId> rules = uncalled_rules(classified);
  std::erase_if(rules, [&](RuleId rule) { return std::ranges::binary_search(starts, rule); });
  return rules;
}

}  // namespace lpeg
