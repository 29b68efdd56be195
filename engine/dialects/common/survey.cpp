#include "engine/dialects/common/survey.h"

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/match/bfa_match.h"

namespace lpeg {

RuleIndex index_rules(const Draft& draft) {
  RuleIndex index;
  for (std::size_t i = 0; i < draft.rules.size(); ++i) index.try_emplace(draft.rules[i].name, i);
  return index;
}

IdVector<NodeId, bool> find_reaching(const Draft& draft, const RuleIndex& rules,
                                     const std::function<bool(const Node&)>& is_one) {
  IdVector<NodeId, bool> found(draft.nodes.size());
  std::vector<NodeId> pending;
  for (const NodeId id : draft.nodes.ids()) {
    if (is_one(draft.nodes[id])) pending.push_back(id);
  }
  if (pending.empty()) return found;

  IdVector<NodeId, std::vector<NodeId>> users(draft.nodes.size());
  for (const NodeId id : draft.nodes.ids()) {
    const Node& node = draft.nodes[id];
    for (const NodeId child : node.children) users[child].push_back(id);
    const auto callee = node.kind == NodeKind::call ? rules.find(node.name) : rules.end();
    if (callee != rules.end()) users[draft.rules[callee->second].body].push_back(id);
  }
  while (!pending.empty()) {
    const NodeId id = pending.back();
    pending.pop_back();
    if (found[id]) continue;
    found[id] = true;
    pending.insert(pending.end(), users[id].begin(), users[id].end());
  }
  return found;
}

IdVector<NodeId, bool> find_consumers(const Draft& draft, const RuleIndex& rules) {
  IdVector<NodeId, bool> consumes(draft.nodes.size());
  const auto known = [&](NodeId id) -> bool { return consumes[id]; };
  const auto evaluate = [&](const Node& node) {
    switch (node.kind) {
      case NodeKind::set: return true;
      case NodeKind::literal: return !node.text.empty();
      case NodeKind::sequence: return std::ranges::any_of(node.children, known);
      case NodeKind::choice: return std::ranges::all_of(node.children, known);
      case NodeKind::repeat: return node.count.min > 0 && known(node.children.front());
      case NodeKind::call:
        return rules.contains(node.name) && known(draft.rules[rules.at(node.name)].body);
      case NodeKind::operation:
        return node.operation->is_about_code() && std::ranges::any_of(node.children, known);
      default: return false;
    }
  };
  constexpr std::size_t kDeepestCall = 50;
  for (std::size_t round = 0; round < (rules.empty() ? 1 : kDeepestCall); ++round) {
    for (const NodeId id : draft.nodes.ids()) consumes[id] = evaluate(draft.nodes[id]);
  }
  return consumes;
}

std::optional<std::function<bool(TextView)>> make_word_test(const Draft& draft) {
  Draft bare = draft;
  bare.skipping = Skipping::nowhere;
  bare.word.reset();
  bare.rules.insert(bare.rules.begin(), {"", {}, draft.word.value()});
  const Operand word = Operand::start_of(lower(std::move(bare)));
  if (!has_dfa(word.rule_class())) return std::nullopt;
  constexpr std::size_t kMib = 64;
  const auto budget = std::make_shared<Budget>(Budget({.max_memory_mib = kMib}).without_deadline());
  try {
    return [budget, bfa = build_bfa({word}, Mode::consume, *budget)](TextView literal) {
      Budget own = Budget().without_deadline();
      return match_bfa(bfa, literal, own).has_value();
    };
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

}  // namespace lpeg
