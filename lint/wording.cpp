#include "lint/wording.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/dialects/table.h"

namespace lpeg {
namespace {

/// The written expression that a loop repeats. A reader may have put white space around it.
std::optional<ExprId> repeated_in(const Grammar& grammar, ExprId loop) {
  const TextView text = grammar.source().text(grammar[loop].span);
  if (text.empty() || TextView(U"*+?").find(text.back()) == TextView::npos) return std::nullopt;
  ExprId id = loop;
  while (grammar[id].span == grammar[loop].span && !grammar[id].children.empty())
    id = grammar[id].child();
  return id == loop || !grammar[id].written ? std::nullopt : std::optional(id);
}

/// Null unless it is a class, or a call of one.
const SymbolSet* class_of(const Grammar& grammar, ExprId id) {
  if (grammar[id].kind == ExprKind::call) id = grammar[grammar.callee_of(id)].body.value_or(id);
  return grammar[id].kind == ExprKind::terminal ? &grammar.set_of(id) : nullptr;
}

}  // namespace

std::string as_written(const Grammar& grammar, Span span) {
  constexpr std::size_t kLongest = 40;
  const TextView text = grammar.source().text(span);
  const TextView shown = text.substr(0, std::min(kLongest, text.find('\n')));
  return displayable(encode(shown)) + (shown.size() < text.size() ? "…" : "");
}

std::string with_line(const Grammar& grammar, Span span) {
  return fmt::format("{} at line {}", as_written(grammar, span),
                     grammar.source().position(span.begin).line);
}

Text as_operand_text(const Grammar& grammar, ExprId id) {
  const Expr& expr = grammar[id];
  const Text text(grammar.source().text(expr.span));
  const bool has_parts = std::ranges::any_of(
      expr.children, [&](ExprId child) { return grammar[child].span != expr.span; });
  return has_parts && expr.kind != ExprKind::repeat ? U'(' + text + U')' : text;
}

bool is_skip(const Grammar& grammar, ExprId id) {
  if (grammar[id].kind != ExprKind::call || grammar[id].written) return false;
  const Rule& callee = grammar[grammar.callee_of(id)];
  return callee.name == "white_space" && callee.origin == grammar.callee_of(id);
}

std::string advice_on_greed(const Grammar& grammar, ExprId greedy, ExprId follower) {
  const Syntax& syntax = dialect_of(grammar).syntax;
  const std::string next = displayable(encode(as_operand_text(grammar, follower)));
  const std::optional<ExprId> turn = repeated_in(grammar, greedy);
  if (!turn)
    return fmt::format("make {} stop sooner, as by ending each of its branches with {}&{}",
                       as_written(grammar, greedy), syntax.sequence.substr(1), next);
  const std::string body = displayable(encode(as_operand_text(grammar, *turn)));
  const auto sign = static_cast<char>(grammar.source().text(grammar[greedy].span).back());
  if (sign == '?')
    return fmt::format("write ({}{}&{})? for the option", body, syntax.sequence, next);
  // `(!x .)* x` suits a delimiter. Where the loop must take that too, as in `[0-9]* [05]`, it has
  // to look further.
  const bool takes_anything = body == syntax.any;
  std::string either = fmt::format("({}{}{})", next, syntax.choice, body);
  if (const SymbolSet *ours = class_of(grammar, *turn), *theirs = class_of(grammar, follower);
      ours != nullptr && theirs != nullptr) {
    if ((*theirs - *ours).empty()) either = body;
    if ((*ours - *theirs).empty()) either = next;
  }
  return takes_anything
             ? fmt::format("write (!{}{}{}){} for the loop", next, syntax.sequence, body, sign)
             : fmt::format("write ({}{}&{}){} for the loop", body, syntax.sequence, either, sign);
}

}  // namespace lpeg
