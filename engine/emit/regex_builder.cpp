#include "engine/emit/regex_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/scanner.h"

namespace lpeg {

void RegexBuilder::too_large() {
  throw LimitError(fmt::format(
      "the regex would be longer than {} MiB or nested deeper than {}, and so would not read back; "
      "--emit peg stays as small as the DFA",
      Source::kMaxBytes >> 20U, Scanner::kMaxNesting));
}

RegexId RegexBuilder::add(const RegexNode& node) {
  const auto [entry, added] =
      ids_.try_emplace({node.kind, node.children, node.count.min, node.count.max, node.set});
  if (!added) return entry->second;
  budget_.charge((4 * sizeof(RegexNode)) + (2 * node.children.size() * sizeof(RegexId)));
  Extent extent{node.set.ranges().size(), 0};
  for (const RegexId child : node.children) {
    extent.length += extents_[child].length + (node.kind == RegexKind::concat ? 0 : 1);
    extent.groups = std::max(extent.groups, extents_[child].groups);
  }
  if (node.kind != RegexKind::concat && !node.children.empty()) ++extent.groups;
  if (extent.length > Source::kMaxBytes || extent.groups > Scanner::kMaxNesting) too_large();
  extents_.add(extent);
  return entry->second = regex_.nodes.add(node);
}

RegexId RegexBuilder::list(RegexKind kind, Ids children) {
  if (children.size() == 1) return children.front();
  return children.empty() ? empty() : add({.kind = kind, .children = std::move(children)});
}

RegexBuilder::Ids RegexBuilder::parts(RegexId id, RegexKind kind) const {
  return regex_.nodes[id].kind == kind ? regex_.nodes[id].children : Ids{id};
}

std::pair<RegexId, Count> RegexBuilder::as_loop(RegexId id) const {
  const RegexNode& node = regex_.nodes[id];
  return node.is_loop() ? std::pair(node.child(), node.count) : std::pair(id, Count{1, 1});
}

RegexId RegexBuilder::lookahead(RegexId body) {
  if (body == empty() || body == text_end()) return body;
  return add({.kind = RegexKind::lookahead, .children = {body}});
}

RegexId RegexBuilder::repeat(RegexId body, Count count) {
  if (body == empty() || count == Count{1, 1}) return body;
  const auto [inner, turns] = as_loop(body);
  if (count == kOptional && turns.min <= 1) {
    body = inner;
    count.max = turns.max;
  }
  return add({.kind = RegexKind::greedy_loop, .children = {body}, .count = count});
}

/// r{a,b} r{c,d} = r{a+c,b+d}, but "ll" is left as it is.
std::optional<RegexId> RegexBuilder::merged_items(RegexId first, RegexId second) {
  const auto [body, a] = as_loop(first);
  const auto [other, b] = as_loop(second);
  if (body != other || (first == body && second == body && regex_.nodes[body].set.is_single())) {
    return std::nullopt;
  }
  const Count sum{a.min + b.min,
                  a.unbounded() || b.unbounded() ? Count::kUnbounded : a.max + b.max};
  if ((sum.unbounded() ? sum.min : sum.max) > Count::kMax) return std::nullopt;
  return repeat(body, sum);
}

RegexId RegexBuilder::concat(RegexId first, RegexId second) {
  Ids items = parts(first, RegexKind::concat);
  Ids more = parts(second, RegexKind::concat);
  budget_.tick(items.size() + more.size());
  while (!items.empty() && !more.empty()) {
    const std::optional<RegexId> merged = merged_items(items.back(), more.front());
    if (!merged) break;
    items.pop_back();
    more.front() = *merged;
  }
  items.insert(items.end(), more.begin(), more.end());
  return list(RegexKind::concat, std::move(items));
}

/// Two sets as one, or a common start and end taken out.
std::optional<RegexId> RegexBuilder::merged_branches(RegexId first, RegexId second) {
  if (first == second) return first;
  if (regex_.nodes[first].kind == RegexKind::set && regex_.nodes[second].kind == RegexKind::set) {
    return set(regex_.nodes[first].set | regex_.nodes[second].set);
  }
  const Ids a = parts(first, RegexKind::concat);
  const Ids b = parts(second, RegexKind::concat);
  budget_.tick(a.size() + b.size());
  const auto [a_from, b_from] = std::mismatch(a.begin(), a.end(), b.begin(), b.end());
  const auto [a_to, b_to] = std::mismatch(a.rbegin(), std::reverse_iterator(a_from), b.rbegin(),
                                          std::reverse_iterator(b_from));
  if (a_from == a.begin() && a_to == a.rbegin()) return std::nullopt;
  const auto run = [&](auto from, auto to) { return list(RegexKind::concat, Ids(from, to)); };
  const RegexId a_middle = run(a_from, a_to.base());
  const RegexId middle = either(a_middle, run(b_from, b_to.base()));
  const RegexId start = concat(run(a.begin(), a_from), middle);
  return concat(start, run(a_to.base(), a.end()));
}

/// The alternatives of `id`, with ε among them if it is optional.
RegexBuilder::Ids RegexBuilder::branches(RegexId id) {
  const auto [body, count] = as_loop(id);
  if (count != kOptional) return parts(id, RegexKind::alternation);
  Ids result = parts(body, RegexKind::alternation);
  result.push_back(empty());
  return result;
}

RegexId RegexBuilder::either(RegexId first, RegexId second) {
  Ids result = branches(first);
  for (const RegexId branch : branches(second)) {
    const auto merge_into = [&](RegexId& known) {
      const std::optional<RegexId> merged = merged_branches(known, branch);
      known = merged.value_or(known);
      return merged.has_value();
    };
    if (std::ranges::none_of(result, merge_into)) result.push_back(branch);
  }
  const bool optional = std::erase(result, empty()) > 0;
  const RegexId rest = list(RegexKind::alternation, std::move(result));
  return optional ? repeat(rest, kOptional) : rest;
}

Regex RegexBuilder::finish(RegexId root) && {
  regex_.root = root;
  return std::move(regex_);
}

}  // namespace lpeg
