// Writes a grammar for Peggy, so that one side of a pair goes by code unit and one by code point.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <vector>

#include "fuzz/generate/edits.h"

namespace lpeg::fuzz {
namespace {

std::string peggy_class(const SymbolSet& set, bool by_unit) {
  const SymbolSet others = SymbolSet::all(Alphabet::unicode) - set;
  const bool negated = by_unit && (others & SymbolSet{{0x10000, kMaxCodePoint}}).empty();
  std::string text = negated ? "[^" : "[";
  for (const SymbolRange range : (negated ? others : set).ranges())
    text += fmt::format("\\u{{{:X}}}-\\u{{{:X}}}", std::uint32_t{range.first},
                        std::uint32_t{range.last});
  return text + ']';
}

std::string peggy_expression(const Grammar& grammar, ExprId id, bool by_unit) {
  const Expr& expr = grammar[id];
  std::vector<std::string> parts;
  parts.reserve(expr.children.size());
  for (const ExprId child : expr.children)
    parts.push_back('(' + peggy_expression(grammar, child, by_unit) + ')');
  switch (expr.kind) {
    case ExprKind::terminal: return peggy_class(grammar.set_of(id), by_unit);
    case ExprKind::sequence: return parts.empty() ? "''" : absl::StrJoin(parts, " ");
    // The labels keep Peggy from merging the alternatives.
    case ExprKind::choice: return "x:" + absl::StrJoin(parts, " / x:");
    case ExprKind::repeat:
      return fmt::format("{}|{}..{}|", parts[0], expr.count.min,
                         expr.count.unbounded() ? "" : std::to_string(expr.count.max));
    case ExprKind::not_predicate: return '!' + parts[0];
    case ExprKind::and_predicate: return '&' + parts[0];
    default: return grammar[grammar.callee_of(id)].name;
  }
}

}  // namespace

std::string as_peggy(const Grammar& grammar, bool by_unit) {
  std::string text;
  for (const RuleId rule : grammar.definitions())
    text += fmt::format("{} = {}\n", grammar[rule].name,
                        peggy_expression(grammar, grammar.body_of(rule), by_unit));
  return text;
}

}  // namespace lpeg::fuzz
