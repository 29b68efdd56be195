#include "engine/dialects/peggy/actions.h"

#include <algorithm>
#include <ranges>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/peggy/releases.h"

namespace lpeg::peggy {
namespace {

using Power = Wrapper::Power;

/// For each node, whether the parse may go on from wherever it has failed.
IdVector<NodeId, bool> find_unrestored(const Draft& draft, const RuleIndex& rules) {
  std::vector<NodeId> pending;
  for (const Node& node : draft.nodes) {
    if (node.kind == NodeKind::repeat || node.kind == NodeKind::not_predicate)
      pending.insert(pending.end(), node.children.begin(), node.children.end());
    if (node.kind == NodeKind::choice && !node.children.empty())
      pending.insert(pending.end(), node.children.begin(), node.children.end() - 1);
  }
  IdVector<NodeId, bool> found(draft.nodes.size());
  while (!pending.empty()) {
    const NodeId id = pending.back();
    const Node& node = draft.nodes[id];
    pending.pop_back();
    if (found[id]) continue;
    found[id] = true;
    if (node.kind == NodeKind::call && rules.contains(node.name))
      pending.push_back(draft.rules[rules.at(node.name)].body);
    if (node.kind != NodeKind::sequence && !node.children.empty())
      pending.push_back(node.children.back());
  }
  return found;
}

void refuse_odd_rejections(Draft& draft, const RuleIndex& rules,
                           const std::vector<CodedSequence>& sequences) {
  if (std::ranges::none_of(sequences, [](const auto& one) { return one.test.has_value(); })) return;
  const IdVector<NodeId, bool> is_unrestored = find_unrestored(draft, rules);
  const IdVector<NodeId, bool> consumes = find_consumers(draft, rules);
  for (const CodedSequence& sequence : sequences) {
    // Peggy leaves out the check for a failure of what it takes to always match.
    const bool is_unchecked = draft.traits.engine.version >= kInference && !consumes[sequence.node];
    if (!sequence.test || !(is_unrestored[sequence.node] || is_unchecked)) continue;
    Node& test = draft.nodes[*sequence.test];
    test.kind = NodeKind::unsupported;
    test.name = std::string("an action that may return peg$FAILED has no pure PEG meaning where ") +
                (is_unchecked ? "its sequence may match the empty text"
                              : "no sequence around it restores the position");
  }
}

IdVector<NodeId, bool> find_with_power(const Draft& draft, const RuleIndex& rules, Power least) {
  return find_reaching(draft, rules, [&](const Node& node) {
    return std::ranges::any_of(node.wrappers, [&](const Wrapper& wrapper) {
      return wrapper.kind == Wrapper::Kind::action && wrapper.power >= least;
    });
  });
}

void set_powers(Draft& draft, const RuleIndex& rules, const std::vector<CodedSequence>& sequences,
                bool predicates_write) {
  const auto power_of = [&](const CodedSequence& sequence) -> Power& {
    return draft.nodes[sequence.node].wrappers[*sequence.action].power;
  };
  auto actions =
      sequences | std::views::filter([](const auto& one) { return one.action.has_value(); });
  for (const CodedSequence& one : actions) {
    if (one.conduct.shares || one.conduct.writes || one.borrows) power_of(one) = Power::reads;
  }
  // `tail.unshift(head)` has no effect, unless the value of `tail` may be shared.
  const IdVector<NodeId, bool> may_be_shared = find_with_power(draft, rules, Power::reads);
  bool any_writes = predicates_write;
  for (const CodedSequence& one : actions) {
    const bool writes = one.conduct.writes || (one.conduct.mutates && may_be_shared[one.node]);
    any_writes = any_writes || writes;
    if (writes) power_of(one) = Power::writes;
    if (one.conduct.throws) power_of(one) = Power::throws;
  }
  for (const CodedSequence& one : actions) {
    if (!any_writes && !one.borrows && power_of(one) == Power::reads) power_of(one) = Power::none;
  }
}

/// So are the labels that an effect may come to read.
void keep_effects_in_the_tree(Draft& draft, const RuleIndex& rules,
                              const std::vector<CodedSequence>& sequences) {
  const IdVector<NodeId, bool> has_effect = find_with_power(draft, rules, Power::writes);
  for (const CodedSequence& one : std::views::reverse(sequences)) {
    Node& node = draft.nodes[one.node];
    const bool is_deed = one.action && node.wrappers[*one.action].power >= Power::writes;
    if (is_deed) node.shapings[one.shapings - 1].mark = Mark::deed;
    if (!is_deed && !(one.lends && has_effect[one.node])) continue;
    node.shapings.insert(node.shapings.begin() + static_cast<std::ptrdiff_t>(one.shapings),
                         {Shaping::Kind::reveal, Mark::only_label});
  }
}

}  // namespace

void settle_actions(Draft& draft, const std::vector<CodedSequence>& sequences,
                    bool predicates_write) {
  const RuleIndex rules = index_rules(draft);
  refuse_odd_rejections(draft, rules, sequences);
  set_powers(draft, rules, sequences, predicates_write);
  keep_effects_in_the_tree(draft, rules, sequences);
}

}  // namespace lpeg::peggy
