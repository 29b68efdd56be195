#include "engine/dialects/common/draft.h"

#include <fmt/core.h>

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
  nodes[id] = std::move(node);
}

NodeId Draft::list(NodeKind kind, std::vector<NodeId> items, Span span) {
  return items.size() == 1 ? items.front() : add({kind, span, std::move(items)});
}

NodeId Draft::implied(Node node) {
  node.written = false;
  return add(std::move(node));
}

bool Draft::defines(std::string_view name) const {
  return std::ranges::any_of(rules, [&](const DraftRule& rule) { return rule.name == name; });
}

}  // namespace lpeg
