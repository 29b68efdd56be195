#include "engine/dialects/common/draft.h"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace lpeg {

NodeId Draft::add(Node node) {
  const NodeId id = nodes.add({});
  replace(id, std::move(node));
  return id;
}

void Draft::replace(NodeId id, Node node) {
  constexpr std::size_t kMaxWeight = 1'000'000;
  weight += 1 + (node.set.ranges().size() * sizeof(SymbolRange) / sizeof(Node));
  if (weight > kMaxWeight)
    source->fail(node.span,
                 fmt::format("the grammar is past the limit of {} expressions", kMaxWeight));
  node.depth = 1;
  for (const NodeId child : node.children)
    node.depth = std::max(node.depth, static_cast<std::uint16_t>(nodes[child].depth + 1));
  if (node.depth > Grammar::kMaxDepth) {
    source->fail(node.span, fmt::format("operators are nested deeper than the limit of {}",
                                        Grammar::kMaxDepth));
  }
  nodes[id] = std::move(node);
}

NodeId Draft::list(NodeKind kind, std::vector<NodeId> items, Span span) {
  return items.size() == 1 ? items.front() : add({kind, span, std::move(items)});
}

NodeId Draft::implied(Node node) {
  node.written = false;
  return add(std::move(node));
}

NodeId Draft::add_operation(Operation operation, Span span, std::vector<NodeId> children) {
  std::string name = operation.name() + encode(operation.text);
  if (operation.kind == Operation::Kind::peek_slice)
    name += std::to_string(operation.first) + ".." +
            (operation.last ? std::to_string(*operation.last) : "");
  return add({.kind = NodeKind::operation,
              .span = span,
              .children = std::move(children),
              .name = std::move(name),
              .operation = std::make_shared<const Operation>(std::move(operation))});
}

NodeId Draft::unmodelled(std::string reason, Span span, std::vector<NodeId> parts) {
  traits.has_state = true;
  return implied({NodeKind::unsupported, span, std::move(parts), std::move(reason)});
}

NodeId Draft::shape(NodeId id, Shaping shaping) {
  nodes[id].shapings.push_back(std::move(shaping));
  return id;
}

void Draft::depart_unmodelled(NodeId written, std::string reason) {
  const NodeId copy = add(nodes[written]);
  const Span span = nodes[written].span;
  departures.push_back({written, unmodelled(std::move(reason), span, {copy}), span});
}

const DraftRule& Draft::rule_at(Span span) const {
  return *std::ranges::max_element(rules, {}, [&](const DraftRule& rule) {
    return std::pair(rule.span.begin <= span.begin, rule.span.begin);
  });
}

bool Draft::defines(std::string_view name) const {
  return std::ranges::any_of(rules, [&](const DraftRule& rule) { return rule.name == name; });
}

bool Draft::is_complete() const {
  absl::flat_hash_set<std::string> names;
  for (const DraftRule& rule : rules) {
    names.insert(rule.name);
    names.insert(rule.parameters.begin(), rule.parameters.end());
  }
  return std::ranges::all_of(nodes, [&](const Node& node) {
    return node.kind != NodeKind::call || names.contains(node.name);
  });
}

std::vector<NodeId> Draft::subtree(NodeId root) const {
  std::vector<NodeId> found{root};
  absl::flat_hash_set<NodeId> seen{root};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const NodeId child : nodes[found[i]].children) {
      if (seen.insert(child).second) found.push_back(child);
    }
  }
  return found;
}

}  // namespace lpeg
