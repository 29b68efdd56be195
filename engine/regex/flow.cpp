#include "engine/regex/flow.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <utility>
#include <vector>

namespace lpeg {
namespace {

bool has_first(FlowKind kind) { return kind >= FlowKind::choice; }
bool has_next(FlowKind kind) { return kind >= FlowKind::jump; }

class GrammarWriter {
 public:
  GrammarWriter(const Flow& flow, Grammar grammar, std::size_t max_group_depth)
      : nodes_(flow.nodes()),
        grammar_(std::move(grammar)),
        uses_(nodes_.size()),
        max_group_depth_(max_group_depth) {}

  Grammar write(FlowId start) && {
    remove_jumps();
    start = target(start);
    count_uses(start);
    rule_for(start);
    for (std::size_t i = 0; i < named_.size(); ++i) {
      grammar_.define(id_at<RuleId>(i), expand(named_[i], 0));
    }
    return std::move(grammar_);
  }

 private:
  FlowId target(FlowId id) {
    FlowId end = id;
    while (nodes_[end].kind == FlowKind::jump) end = nodes_[end].next;
    while (id != end) id = std::exchange(nodes_[id].next, end);
    return end;
  }

  void remove_jumps() {
    for (FlowNode& node : nodes_) {
      node.first = target(node.first);
      node.next = target(node.next);
    }
  }

  void count_uses(FlowId start) {
    for (std::vector<FlowId> pending{start}; !pending.empty();) {
      const FlowId id = pending.back();
      pending.pop_back();
      if (uses_[id]++ > 0) continue;
      if (has_first(nodes_[id].kind)) pending.push_back(nodes_[id].first);
      if (has_next(nodes_[id].kind)) pending.push_back(nodes_[id].next);
    }
  }

  /// ε, failure, one symbol or a predicate on one: no longer than the name it would get.
  bool is_tiny(FlowId id) const {
    const auto is_last_symbol = [&](const FlowNode& node) {
      return node.kind == FlowKind::symbol && node.next == Flow::kSucceed &&
             node.set.ranges().size() <= 4;
    };
    const FlowNode& node = nodes_[id];
    return !has_next(node.kind) || is_last_symbol(node) ||
           (node.kind >= FlowKind::and_predicate && node.next == Flow::kSucceed &&
            is_last_symbol(nodes_[node.first]));
  }

  bool is_shared(FlowId id) const { return uses_[id] > 1 && !is_tiny(id); }

  RuleId rule_for(FlowId id) {
    const auto [entry, added] = rules_.try_emplace(id);
    if (added) {
      entry->second =
          grammar_.declare(named_.empty() ? "Start" : fmt::format("K{}", named_.size()));
      named_.push_back(id);
    }
    return entry->second;
  }

  ExprId use(FlowId id, std::size_t depth) {
    const bool too_deep = depth > max_group_depth_ && !is_tiny(id);
    return is_shared(id) || too_deep ? grammar_.call(rule_for(id)) : expand(id, depth);
  }

  ExprId expand(FlowId id, std::size_t depth) {
    return nodes_[id].kind == FlowKind::choice ? choice(id, depth) : sequence(id, depth);
  }

  ExprId choice(FlowId id, std::size_t depth) {
    std::vector<ExprId> alternatives;
    absl::flat_hash_set<FlowId> tried{Flow::kFail};
    for (std::vector<FlowId> pending{nodes_[id].next, nodes_[id].first}; !pending.empty();) {
      const FlowId part = pending.back();
      pending.pop_back();
      if (!tried.insert(part).second) continue;
      if (nodes_[part].kind == FlowKind::choice && !is_shared(part)) {
        pending.insert(pending.end(), {nodes_[part].next, nodes_[part].first});
      } else {
        alternatives.push_back(use(part, depth));
      }
    }
    return grammar_.choice(std::move(alternatives));
  }

  ExprId sequence(FlowId id, std::size_t depth) {
    std::vector<ExprId> items;
    for (; id != Flow::kSucceed; id = nodes_[id].next) {
      const FlowNode& node = nodes_[id];
      if (!items.empty() && (is_shared(id) || node.kind == FlowKind::choice)) {
        items.push_back(use(id, depth + 1));
        break;
      }
      if (node.kind == FlowKind::fail) {
        items.push_back(grammar_.not_predicate(grammar_.empty()));
      } else if (node.kind == FlowKind::symbol) {
        items.push_back(grammar_.terminal(node.set));
      } else {
        const ExprId first = use(node.first, depth + 1);
        if (node.kind == FlowKind::sequence) items.push_back(first);
        if (node.kind == FlowKind::and_predicate) items.push_back(grammar_.and_predicate(first));
        if (node.kind == FlowKind::not_predicate) items.push_back(grammar_.not_predicate(first));
      }
    }
    return grammar_.sequence(std::move(items));
  }

  IdVector<FlowId, FlowNode> nodes_;
  Grammar grammar_;
  IdVector<FlowId, std::uint32_t> uses_;
  std::size_t max_group_depth_;
  std::vector<FlowId> named_;
  absl::flat_hash_map<FlowId, RuleId> rules_;
};

}  // namespace

Flow::Flow() {
  nodes_.add({.kind = FlowKind::succeed});
  nodes_.add({.kind = FlowKind::fail});
}

FlowId Flow::symbol(const SymbolSet& set, FlowId next) {
  return set.empty() ? kFail : nodes_.add({.kind = FlowKind::symbol, .next = next, .set = set});
}

FlowId Flow::choice(FlowId first, FlowId next) {
  if (first == kFail) return next;
  return next == kFail ? first : add(FlowKind::choice, first, next);
}

FlowId Flow::add(FlowKind kind, FlowId first, FlowId next) {
  return nodes_.add({.kind = kind, .first = first, .next = next});
}

Grammar to_grammar(const Flow& flow, FlowId start, std::shared_ptr<const Source> source,
                   Alphabet alphabet, const Budget& budget) {
  // Deeper groups are hard to read, and unbounded ones would not read back.
  constexpr std::size_t kMaxGroupDepth = 4;
  return GrammarWriter(flow, Grammar(std::move(source), alphabet), budget.threshold(kMaxGroupDepth))
      .write(start);
}

}  // namespace lpeg
