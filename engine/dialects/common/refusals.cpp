#include "engine/dialects/common/refusals.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "engine/grammar/rule_graph.h"

namespace lpeg {

NodeFlags least_flags(const Draft& draft, const RuleIndex& rules,
                      const std::function<bool(const Node&, const NodeFlags&)>& holds) {
  IdVector<NodeId, std::vector<NodeId>> users(draft.nodes.size());
  IdVector<NodeId, std::optional<NodeId>> bodies(draft.nodes.size());
  std::deque<NodeId> queue;
  for (const NodeId id : draft.nodes.ids()) {
    const Node& node = draft.nodes[id];
    for (const NodeId child : node.children) users[child].push_back(id);
    const auto callee = node.kind == NodeKind::call ? rules.find(node.name) : rules.end();
    if (callee != rules.end())
      users[bodies[id].emplace(draft.rules[callee->second].body)].push_back(id);
    queue.push_back(id);
  }
  NodeFlags flags(draft.nodes.size());
  NodeFlags is_queued(draft.nodes.size(), true);
  for (; !queue.empty(); queue.pop_front()) {
    const NodeId id = queue.front();
    is_queued[id] = false;
    const std::optional<NodeId> body = bodies[id];
    if (!(body && flags[*body]) && !holds(draft.nodes[id], flags)) continue;
    flags[id] = true;
    for (const NodeId user : users[id]) {
      if (!flags[user] && !is_queued[user]) queue.push_back(user);
      is_queued[user] = true;
    }
  }
  return flags;
}

bool may_be_empty(const Node& node, const NodeFlags& flags) {
  const auto is_empty = [&](NodeId child) -> bool { return flags[child]; };
  switch (node.kind) {
    case NodeKind::set:
    case NodeKind::dictionary:
    case NodeKind::call: return false;
    case NodeKind::literal: return node.text.empty();
    case NodeKind::choice: return std::ranges::any_of(node.children, is_empty);
    case NodeKind::not_predicate:
    case NodeKind::and_predicate: return true;
    case NodeKind::repeat:
      if (node.count.min <= 1) return node.count.min == 0 || is_empty(node.children.front());
      break;
    default: break;
  }
  return std::ranges::all_of(node.children, is_empty);
}

std::span<const NodeId> heads_of(const Node& node, const NodeFlags& empty) {
  if (node.kind == NodeKind::choice) return node.children;
  const auto last = std::ranges::find_if(node.children, [&](NodeId id) { return !empty[id]; });
  return {node.children.begin(), last == node.children.end() ? last : last + 1};
}

void refuse_undefined_rules(Draft& draft) {
  const RuleIndex rules = index_rules(draft);
  for (const DraftRule& rule : draft.rules) {
    for (const NodeId id : draft.subtree(rule.body)) {
      const Node& node = draft.nodes[id];
      if (node.kind == NodeKind::call && !rules.contains(node.name) &&
          std::ranges::count(rule.parameters, node.name) == 0)
        draft.refusals.push_back({node.span, fmt::format("rule '{}' is undefined", node.name),
                                  "define it, or correct the name", true});
    }
  }
}

void refuse_duplicate_rules(Draft& draft) {
  absl::flat_hash_set<std::string> names;
  for (const DraftRule& rule : draft.rules) {
    if (!names.insert(rule.name).second)
      draft.refusals.push_back({rule.span, fmt::format("rule '{}' is defined twice", rule.name),
                                "join the two with a choice, or rename one", true});
  }
}

void refuse_left_recursion(Draft& draft, const RuleIndex& rules, const Heads& heads) {
  RuleGraph::Edges edges(draft.rules.size());
  for (const RuleId rule : edges.ids()) {
    for (std::vector pending{draft.rules[index_of(rule)].body}; !pending.empty();) {
      const Node& node = draft.nodes[pending.back()];
      pending.pop_back();
      if (node.kind != NodeKind::call) {
        std::ranges::copy(heads(node), std::back_inserter(pending));
      } else if (const auto callee = rules.find(node.name); callee != rules.end()) {
        edges[rule].push_back(id_at<RuleId>(callee->second));
      }
    }
  }
  const RuleGraph graph(std::move(edges));
  for (const std::vector<RuleId>& component : graph.components()) {
    const RuleId first = std::ranges::min(component);
    if (!graph.on_cycle(first)) continue;
    const DraftRule& rule = draft.rules[index_of(first)];
    draft.refusals.push_back({rule.span, fmt::format("it takes '{}' for left-recursive", rule.name),
                              "consume something before the rule calls itself", true});
  }
}

void refuse_endless_loop(Draft& draft, Span loop) {
  draft.refusals.push_back({loop, "it finds that a turn of this loop may consume nothing",
                            "make every alternative of the body consume something", true});
}

void refuse_stacked_operators(Draft& draft) {
  const auto is_lookahead = [](const Node& node) {
    return node.kind == NodeKind::not_predicate || node.kind == NodeKind::and_predicate;
  };
  for (const Node& node : draft.nodes) {
    if (node.children.empty() || !node.written) continue;
    const Node& child = draft.nodes[node.children.front()];
    if ((node.kind == NodeKind::repeat && child.kind == NodeKind::repeat &&
         child.span.begin == node.span.begin) ||
        (is_lookahead(node) && is_lookahead(child) && child.span.end == node.span.end))
      draft.refusals.push_back({node.span, "one operator stands directly on another",
                                "put brackets around the inner one"});
  }
}

void refuse_escapes(Draft& draft, const std::function<bool(TextView, bool)>& is_known) {
  for (const Node& node : draft.nodes) {
    if (node.kind != NodeKind::literal && node.kind != NodeKind::set) continue;
    const TextView text = draft.source->text(node.span);
    for (std::size_t at = text.find('\\'); at != TextView::npos; at = text.find('\\', at + 2)) {
      if (is_known(text.substr(at + 1), node.kind == NodeKind::set)) continue;
      const auto begin = static_cast<std::uint32_t>(node.span.begin + at);
      draft.refusals.push_back({{begin, begin + 2},
                                "it has no such escape",
                                "write the character itself, or its number in an escape it has"});
    }
  }
}

}  // namespace lpeg
