#include "workspace/failure.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

constexpr const char* kTheEnd = "the end of the input";

/// The terminals of a literal are neighbours, and have its span. Their sequence comes next.
std::string expected_terminal(const Grammar& grammar, ExprId first) {
  constexpr std::size_t kLongest = 30;
  std::size_t end = index_of(first);
  while (end + 1 < grammar.expr_count() && grammar[id_at<ExprId>(end)].kind == ExprKind::terminal)
    ++end;
  const Expr& parent = grammar[id_at<ExprId>(end)];
  auto next = std::ranges::find(parent.children, first);
  const bool is_in_literal = parent.kind == ExprKind::sequence && next != parent.children.end() &&
                             !grammar[first].written && grammar.traits().trees != TreeKind::none;
  Text literal;
  for (const ExprId id : is_in_literal ? std::span(next, parent.children.end())
                                       : std::span<const ExprId>(&first, 1)) {
    if (grammar[id].kind != ExprKind::terminal || !grammar.set_of(id).is_single() ||
        grammar[id].span != grammar[first].span || literal.size() == kLongest)
      break;
    literal += grammar.set_of(id).first();
  }
  if (!literal.empty()) return quote(literal, grammar.alphabet());
  const std::string set = print_set(grammar.set_of(first), grammar.alphabet());
  if (set == ".") return "any symbol";
  return set.size() <= kLongest ? set : set.substr(0, kLongest) + "…]";
}

std::string expected_name(const Grammar& grammar, ExprId id) {
  const Expr& expr = grammar[id];
  if (expr.kind == ExprKind::terminal)
    return grammar.set_of(id).empty() ? "" : expected_terminal(grammar, id);
  if (expr.is_predicate() && grammar[expr.child()].kind == ExprKind::terminal &&
      grammar.set_of(expr.child()) == SymbolSet::all(grammar.alphabet()))
    return kTheEnd;
  constexpr std::size_t kLongest = 30;
  const TextView written = grammar.source().text(expr.span);
  return displayable(encode(written.substr(0, kLongest))) + (written.size() > kLongest ? "…" : "");
}

}  // namespace

Failure explain_failure(const Operand& rule, TextView input, Mode mode, Budget& budget) {
  const Grammar& grammar = rule.grammar();
  oracle::Furthest furthest = oracle::furthest_failure(grammar, rule.rule, input, budget);
  const Consumed stop =
      mode == Mode::full ? oracle::consume(grammar, rule.rule, input, budget) : std::nullopt;
  if (stop > furthest.position) furthest = {*stop};
  std::vector<std::string> expected;
  std::set<std::string> seen{""};
  const auto expect = [&](const std::string& name) {
    if (seen.insert(name).second) expected.push_back(name);
  };
  for (const ExprId id : furthest.expected) expect(expected_name(grammar, id));
  if (stop == furthest.position) expect(kTheEnd);

  const bool has_units = grammar.alphabet() == Alphabet::utf16;
  const double offset = *symbols_consumed(furthest.position, input, grammar.alphabet());
  const Source text("", has_units ? from_utf16(input) : Text(input));
  const auto at = static_cast<std::uint32_t>(offset);
  return {offset, text.position(at), std::move(expected), text.excerpt({at, at})};
}

}  // namespace lpeg
