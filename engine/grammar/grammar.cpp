#include "engine/grammar/grammar.h"

#include <fmt/format.h>

#include <algorithm>
#include <queue>
#include <utility>

#include "engine/base/spelling.h"

namespace lpeg {

Grammar::Grammar(std::shared_ptr<const Source> source, Alphabet alphabet)
    : source_(std::move(source)), alphabet_(alphabet) {}

ExprId Grammar::add(Expr expr) {
  for (const ExprId child : expr.children) {
    expr.depth = std::max(expr.depth, static_cast<std::uint16_t>(exprs_[child].depth + 1));
  }
  if (expr.depth > kMaxDepth) {
    source_->fail(expr.span,
                  fmt::format("operators are nested deeper than the limit of {}", kMaxDepth));
  }
  if (exprs_.size() >= kMaxExprs) {
    source_->fail(expr.span,
                  fmt::format("the grammar expands past the limit of {} expressions", kMaxExprs));
  }
  return exprs_.add(std::move(expr));
}

ExprId Grammar::terminal(const SymbolSet& set, Span span) {
  const auto [entry, added] = set_indices_.try_emplace(set, sets_.size());
  if (added) sets_.push_back(set & SymbolSet::all(alphabet_));
  return add({.kind = ExprKind::terminal, .payload = entry->second, .span = span});
}

ExprId Grammar::literal(TextView text, Span span) {
  std::vector<ExprId> items;
  for (const Symbol c : text) items.push_back(terminal(SymbolSet::of(c), span));
  return sequence(std::move(items), span);
}

ExprId Grammar::sequence(std::vector<ExprId> items, Span span) {
  if (items.size() == 1) return items.front();
  return add({.kind = ExprKind::sequence, .span = span, .children = std::move(items)});
}

ExprId Grammar::choice(std::vector<ExprId> alternatives, Span span) {
  if (alternatives.empty()) return terminal({}, span);
  if (alternatives.size() == 1) return alternatives.front();
  return add({.kind = ExprKind::choice, .span = span, .children = std::move(alternatives)});
}

ExprId Grammar::repeat(ExprId body, Count count, Span span) {
  return add({.kind = ExprKind::repeat, .span = span, .count = count, .children = {body}});
}

ExprId Grammar::not_predicate(ExprId body, Span span) {
  return add({.kind = ExprKind::not_predicate, .span = span, .children = {body}});
}

ExprId Grammar::and_predicate(ExprId body, Span span) {
  return add({.kind = ExprKind::and_predicate, .span = span, .children = {body}});
}

ExprId Grammar::call(RuleId rule, Span span) {
  return add({.kind = ExprKind::call, .payload = index_of(rule), .span = span});
}

ExprId Grammar::operation(Operation operation, std::vector<ExprId> children, Span span) {
  operations_.push_back(std::move(operation));
  return add({.kind = ExprKind::operation,
              .payload = static_cast<std::uint32_t>(operations_.size() - 1),
              .span = span,
              .children = std::move(children)});
}

std::span<const Wrapper> Grammar::wrappers_of(ExprId id) const {
  const auto found = wrappers_.find(id);
  return found == wrappers_.end() ? std::span<const Wrapper>() : found->second;
}

ExprId Grammar::unsupported(std::string reason, std::vector<ExprId> parts, Span span) {
  constructs_.push_back(std::move(reason));
  return add({.kind = ExprKind::unsupported,
              .payload = static_cast<std::uint32_t>(constructs_.size() - 1),
              .span = span,
              .children = std::move(parts)});
}

RuleId Grammar::add_helper(const std::string& name, std::uint32_t variant,
                           std::optional<RuleId> origin) {
  return rules_.add(
      {.name = name, .origin = origin.value_or(id_at<RuleId>(rules_.size())), .variant = variant});
}

RuleId Grammar::declare(const std::string& name) {
  const auto [entry, added] = rule_ids_.try_emplace(name, id_at<RuleId>(rules_.size()));
  if (added) rules_.add({.name = name});
  return entry->second;
}

void Grammar::define(RuleId rule, ExprId body, Span span, std::string tokens, Anchors anchors) {
  Rule& entry = rules_[rule];
  if (entry.body) {
    if (!entry.redefinition) entry.redefinition = span;
    return;
  }
  entry.body = body;
  entry.span = span;
  entry.tokens = std::move(tokens);
  entry.anchors = anchors;
  if (!entry.origin) definitions_.push_back(rule);
}

void Grammar::set_marked(RuleId written, RuleId marked, std::vector<Action> actions) {
  rules_[written].marked = marked;
  rules_[written].actions = std::move(actions);
}

std::optional<RuleId> Grammar::find(std::string_view name) const {
  const auto entry = rule_ids_.find(std::string(name));
  if (entry == rule_ids_.end() || !rules_[entry->second].body) return std::nullopt;
  return entry->second;
}

std::string Grammar::suggest(std::string_view name) const {
  std::vector<std::string_view> names;
  names.reserve(definitions_.size());
  for (const RuleId rule : definitions_) names.emplace_back(rules_[rule].name);
  return did_you_mean(name, names);
}

std::vector<ExprId> Grammar::subexpressions(ExprId root) const {
  // Parents have larger ids, so the copies of a shared child leave the queue one after the other.
  std::vector<ExprId> found;
  std::priority_queue<ExprId> pending;
  for (pending.push(root); !pending.empty();) {
    const ExprId id = pending.top();
    pending.pop();
    if (!found.empty() && found.back() == id) continue;
    found.push_back(id);
    for (const ExprId child : exprs_[id].children) pending.push(child);
  }
  std::ranges::reverse(found);
  return found;
}

}  // namespace lpeg
