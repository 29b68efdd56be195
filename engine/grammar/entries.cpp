#include "engine/grammar/entries.h"

#include <algorithm>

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

}  // namespace

std::vector<RuleId> start_rules(const ClassifiedGrammar& classified) {
  const Grammar& grammar = classified.grammar();
  if (const std::optional<RuleId> start = grammar.find(grammar.traits().start_name))
    return {*start};
  std::vector<RuleId> rules =
      grammar.traits().starts_at_first_rule ? std::vector<RuleId>() : uncalled_rules(classified);
  if (rules.empty()) return {grammar.definitions().front()};
  const auto is_anchored = [&](RuleId rule) {
    return grammar[rule].tokens.find(" SOI ") != std::string::npos ||
           grammar[rule].tokens.find(" EOI ") != std::string::npos;
  };
  if (std::ranges::any_of(rules, is_anchored)) std::erase_if(rules, std::not_fn(is_anchored));
  return rules;
}

std::vector<RuleId> unused_rules(const ClassifiedGrammar& classified) {
  std::vector<RuleId> starts = start_rules(classified);
  std::ranges::sort(starts);
  std::vector<RuleId> rules = uncalled_rules(classified);
  std::erase_if(rules, [&](RuleId rule) { return std::ranges::binary_search(starts, rule); });
  return rules;
}

}  // namespace lpeg
