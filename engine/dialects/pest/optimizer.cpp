// pest nests sequences and choices to the right before it looks for a pattern. So only the last two
// alternatives of a choice, and the last two items of a sequence, can form one.
#include "engine/dialects/pest/optimizer.h"

#include <algorithm>

#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

class PestOptimizer {
 public:
  PestOptimizer(Draft& draft, bool atomic) : draft_(draft), atomic_(atomic) {}

  NodeId rewrite(NodeId id) {
    Node node = draft_.nodes[id];
    if (node.children.empty() || node.kind == NodeKind::unsupported) return id;
    if (node.kind == NodeKind::choice || node.kind == NodeKind::sequence)
      node.children = flat(id, node.kind);
    if (node.kind == NodeKind::choice) factor(node.children);
    for (NodeId& child : node.children) child = rewrite(child);
    if (node.kind == NodeKind::sequence) turn_list(node.children);
    return draft_.add(std::move(node));
  }

  std::optional<PestRewrite> first_risk() const { return risk_; }

 private:
  using Nodes = std::vector<NodeId>;

  Nodes flat(NodeId id, NodeKind kind) const {
    if (draft_.nodes[id].kind != kind || draft_.nodes[id].children.empty()) return {id};
    Nodes items;
    for (const NodeId child : draft_.nodes[id].children)
      std::ranges::copy(flat(child, kind), std::back_inserter(items));
    return items;
  }

  /// `e{1}` has become `e`.
  const Node& as_seen(NodeId id) const {
    const Node& node = draft_.nodes[id];
    return node.kind == NodeKind::repeat && node.count == Count{1, 1}
               ? as_seen(node.children.front())
               : node;
  }

  bool same(NodeId left, NodeId right) const {
    const Node& a = as_seen(left);
    const Node& b = as_seen(right);
    return std::tie(a.kind, a.name, a.text, a.set, a.count, a.folding) ==
               std::tie(b.kind, b.name, b.text, b.set, b.count, b.folding) &&
           std::ranges::equal(a.children, b.children,
                              [&](NodeId x, NodeId y) { return same(x, y); });
  }

  /// `e+` and `e{n}` have become sequences by then.
  bool is_unrolled(NodeId id) const {
    const Node& node = draft_.nodes[id];
    return node.kind == NodeKind::repeat && node.count != kOptional && node.count != kZeroOrMore;
  }

  /// Whether an atomic rule has joined it into one literal with that folding.
  bool is_one_literal(NodeId id, const CaseFolding* folding) const {
    const Node& node = draft_.nodes[id];
    if (node.kind == NodeKind::literal) return node.folding == folding;
    const bool is_exact = node.kind == NodeKind::repeat && node.count.min == node.count.max;
    return (is_exact || node.kind == NodeKind::sequence) &&
           std::ranges::all_of(node.children,
                               [&](NodeId part) { return is_one_literal(part, folding); });
  }

  /// The items of a sequence. The turns of a last one that is unrolled go on from the others.
  Nodes items_of(NodeId id) {
    constexpr std::size_t kMostItems = 64;
    Nodes items = flat(id, NodeKind::sequence);
    while (is_unrolled(items.back()) && items.size() < kMostItems) {
      const Node loop = draft_.nodes[items.back()];
      const NodeId body = loop.children.front();
      const auto [min, max] = loop.count;
      items.pop_back();
      if (max == 1) {
        std::ranges::copy(flat(body, NodeKind::sequence), std::back_inserter(items));
      } else if (max == 0) {
        return flat(id, NodeKind::sequence);  // pest refuses this.
      } else {
        items.push_back(min > 0 ? body : repeated({body}, kOptional));
        items.push_back(
            repeated({body}, {std::max(min, 1U) - 1, loop.count.unbounded() ? max : max - 1}));
      }
    }
    return items;
  }

  NodeId joined(NodeKind kind, Nodes items) {
    const Span span = draft_.nodes[items.front()].span;
    return draft_.list(kind, std::move(items), span);
  }

  NodeId repeated(Nodes items, Count count) {
    const NodeId body = joined(NodeKind::sequence, std::move(items));
    return draft_.add({.kind = NodeKind::repeat,
                       .span = draft_.nodes[body].span,
                       .children = {body},
                       .count = count});
  }

  void factor(Nodes& alternatives) {
    if (alternatives.size() < 2) return;
    const NodeId first_id = alternatives[alternatives.size() - 2];
    Nodes first = items_of(first_id);
    Nodes second = items_of(alternatives.back());
    const auto [a, b] =
        std::ranges::mismatch(first, second, [&](NodeId x, NodeId y) { return same(x, y); });
    if (a == first.begin() || a == first.end()) return;
    Nodes items(first.begin(), a);
    if (b != second.end()) {
      items.push_back(joined(NodeKind::choice, {joined(NodeKind::sequence, {a, first.end()}),
                                                joined(NodeKind::sequence, {b, second.end()})}));
    } else if (is_unrolled(second.back())) {
      return;
    } else {
      items.push_back(repeated({a, first.end()}, kOptional));
      if (!risk_ && !atomic_ && draft_.white_space) {
        risk_ = {draft_.nodes[first_id].span,
                 "x ~ y | x as x ~ y?, which consumes the white space after x"};
      }
    }
    alternatives.pop_back();
    alternatives.back() = joined(NodeKind::sequence, std::move(items));
  }

  void turn_list(Nodes& items) {
    if (items.size() < 2) return;
    const Node loop = draft_.nodes[items[items.size() - 2]];
    if (loop.kind != NodeKind::repeat || loop.count != kZeroOrMore) return;
    Nodes body = items_of(loop.children.front());
    if (body.size() < 2 || !same(body.front(), items.back())) return;
    // In an atomic rule, literals have been joined and (!"x" ~ ANY)* has become a search.
    if (atomic_ && (is_one_literal(loop.children.front(), nullptr) ||
                    is_one_literal(loop.children.front(), &CaseFolding::ascii()) ||
                    draft_.nodes[body.front()].kind == NodeKind::not_predicate))
      return;
    std::ranges::rotate(body, body.begin() + 1);
    items[items.size() - 2] = items.back();
    items.back() = repeated(std::move(body), kZeroOrMore);
    if (!risk_) risk_ = {loop.span, "(x ~ y)* ~ x as x ~ (y ~ x)*"};
  }

  Draft& draft_;
  bool atomic_;
  std::optional<PestRewrite> risk_;
};

}  // namespace

std::optional<PestRewrite> optimize_as_pest(Draft& draft, std::size_t rule) {
  PestOptimizer optimizer(draft, draft.rules[rule].is_pest_atomic);
  const NodeId body = optimizer.rewrite(draft.rules[rule].body);
  if (optimizer.first_risk()) draft.rules[rule].body = body;
  return optimizer.first_risk();
}

}  // namespace lpeg
