#include "proofs/solver/laws.h"

#include <fmt/format.h>

#include "engine/dialects/ford/reader.h"
#include "proofs/solver/solver.h"

namespace lpeg {
namespace {

/// Two terms: whether an expression succeeds, and if so where it stops.
struct Effect {
  std::string succeeds;
  std::string stop;
};

Effect either(const Effect& first, const Effect& second) {
  return {fmt::format("(or {} {})", first.succeeds, second.succeeds),
          fmt::format("(ite {} {} {})", first.succeeds, first.stop, second.stop)};
}

Effect effect_of(const Grammar& grammar, ExprId id, const std::string& position) {
  const Expr& expr = grammar[id];
  Effect result{expr.kind == ExprKind::choice ? "false" : "true", position};
  if (expr.kind == ExprKind::call) {
    const std::uint32_t rule = index_of(grammar.callee_of(id));
    return {fmt::format("(succeeds{} {})", rule, position),
            fmt::format("(stop{} {})", rule, position)};
  }
  if (expr.is_predicate()) {
    const std::string inner = effect_of(grammar, expr.child(), position).succeeds;
    return {expr.kind == ExprKind::and_predicate ? inner : fmt::format("(not {})", inner),
            position};
  }
  if (expr.kind == ExprKind::repeat && expr.count == kOptional) {
    return either(effect_of(grammar, expr.child(), position), result);
  }
  if (expr.kind != ExprKind::sequence && expr.kind != ExprKind::choice) {
    grammar.source().fail(expr.span, "a law can hold neither terminals nor loops");
  }
  for (const ExprId child : expr.children) {
    if (expr.kind == ExprKind::choice) {
      result = either(result, effect_of(grammar, child, position));
    } else {
      const Effect next = effect_of(grammar, child, result.stop);
      result = {fmt::format("(and {} {})", result.succeeds, next.succeeds), next.stop};
    }
  }
  return result;
}

}  // namespace

bool is_law(const std::string& left, const std::string& right, Budget& budget) {
  const std::string text = fmt::format("Left <- {}\nRight <- {}", left, right);
  const Grammar grammar = lower(read_inline(
      std::make_shared<const Source>(Source::from_utf8("<law>", text)), Alphabet::unicode));
  std::string definitions = "(declare-sort Position 0)(declare-const p Position)";
  for (const RuleId rule : grammar.rule_ids()) {
    definitions += fmt::format(
        "(declare-fun succeeds{0} (Position) Bool)(declare-fun stop{0} (Position) Position)",
        index_of(rule));
  }
  const Effect a = effect_of(grammar, grammar.body_of(grammar.definitions().at(0)), "p");
  const Effect b = effect_of(grammar, grammar.body_of(grammar.definitions().at(1)), "p");
  return z3_proves({definitions, fmt::format("(and (= {0} {1}) (=> {0} (= {2} {3})))", a.succeeds,
                                             b.succeeds, a.stop, b.stop)},
                   budget);
}

}  // namespace lpeg
