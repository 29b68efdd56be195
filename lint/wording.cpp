#include "lint/wording.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace lpeg {
namespace {

/// The written expression that a loop repeats. A reader may have put white space around it.
std::optional<ExprId> repeated_in(const Grammar& grammar, ExprId loop) {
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

/// A space takes the place of each comment and each line break, with the white space around it.
std::string on_one_line(const Draft& draft, Span span) {
  Text text(draft.source->text(span));
  for (auto next = draft.comments.lower_bound({span.begin, 0});
       next != draft.comments.end() && next->first.end <= span.end; ++next) {
    const std::size_t size = next->first.end - next->first.begin;
    text.replace(next->first.begin - span.begin, size, size, U'\n');
  }
  std::vector<std::string> lines = absl::StrSplit(encode(text), '\n', absl::SkipWhitespace());
  for (std::string& line : lines) absl::StripAsciiWhitespace(&line);
  return absl::StrJoin(lines, " ");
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

std::string as_times(double factor) {
  const double unit = std::pow(10, std::floor(std::log10(factor)) - 1);
  const double rounded = std::round(factor / unit) * unit;  // To two digits.
  std::string number =
      rounded < 10 ? fmt::format("{:.2g}", rounded) : fmt::format("{:.0f}", rounded);
  for (std::size_t end = number.size(); end > 3; end -= 3) number.insert(end - 3, ",");
  return (std::abs(factor - rounded) < 0.005 ? "" : "about ") + number + " times";
}

Phrase as_operand(const Document& document, ExprId id) {
  const Grammar& grammar = document.grammar();
  const Expr& expr = grammar[id];
  const std::string text = on_one_line(document.syntax(), expr.span);
  if (expr.kind == ExprKind::repeat) return {text, Tightness::suffix};
  const bool has_parts = std::ranges::any_of(
      expr.children, [&](ExprId child) { return grammar[child].span != expr.span; });
  return Phrase{text, has_parts ? Tightness::choice : Tightness::primary}.at_least(
      Tightness::primary);
}

std::string as_last_item(const Printer& printer, const Phrase& item) {
  return printer.sequence({Phrase{""}, item}).text.substr(1);
}

bool is_skip(const Grammar& grammar, ExprId id) {
  if (grammar[id].kind != ExprKind::call || grammar[id].written) return false;
  const Rule& callee = grammar[grammar.callee_of(id)];
  return callee.name == "white_space" && callee.origin == grammar.callee_of(id);
}

std::string advice_on_greed(const Document& document, ExprId greedy, ExprId follower) {
  const Grammar& grammar = document.grammar();
  const Printer& print = document.printer();
  const Phrase next = as_operand(document, follower);
  const Node* loop = document.node_at(grammar[greedy].span);
  const bool is_plain_loop = loop != nullptr && loop->kind == NodeKind::repeat &&
                             loop->children.size() == 1 && loop->count.suffix().size() == 1;
  const std::optional<ExprId> turn = is_plain_loop ? repeated_in(grammar, greedy) : std::nullopt;
  if (!turn)
    return fmt::format(
        "make {} stop sooner, for example by ending each of its alternatives with {}",
        as_written(grammar, greedy), displayable(as_last_item(print, Printer::before(next))));
  const Phrase body = as_operand(document, *turn);
  const auto write = [&](const Phrase& first, const Phrase& second) {
    return fmt::format("replace the {1} with {0}",
                       displayable(print.repeat(print.sequence({first, second}), loop->count).text),
                       loop->count == kOptional ? "option" : "loop");
  };
  if (loop->count == kOptional) return write(body, Printer::before(next));
  // `(!x .)* x` suits a delimiter. Where the loop must take that too, as in `[0-9]* [05]`, it has
  // to look further.
  if (body.text == print.any().text) return write(Printer::not_before(next), body);
  Phrase either = print.choice({next, body});
  if (const SymbolSet *ours = class_of(grammar, *turn), *theirs = class_of(grammar, follower);
      ours != nullptr && theirs != nullptr) {
    if ((*theirs - *ours).empty()) either = body;
    if ((*ours - *theirs).empty()) either = next;
  }
  return write(body, Printer::before(either));
}

std::string advice_on_token(const Printer& printer, const std::string& what) {
  return fmt::format("put {} around {}", printer.token({"and"}).text, what);
}

}  // namespace lpeg
