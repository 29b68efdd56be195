#include "engine/grammar/outcomes.h"

#include "engine/grammar/fixpoint.h"

namespace lpeg {
namespace {

constexpr Outcomes kEmpty{.empty = true};
constexpr Outcomes kFails{.fails = true};
constexpr Outcomes kSymbol{.consumes = true, .fails = true};

Outcomes then(Outcomes a, Outcomes b) {
  return {.empty = a.empty && b.empty,
          .consumes = (a.consumes && b.succeeds()) || (a.empty && b.consumes),
          .fails = a.fails || (a.succeeds() && b.fails)};
}

Outcomes otherwise(Outcomes a, Outcomes b) {
  return {.empty = a.empty || (a.fails && b.empty),
          .consumes = a.consumes || (a.fails && b.consumes),
          .fails = a.fails && b.fails};
}

Outcomes negated(Outcomes a) { return {.empty = a.fails, .fails = a.succeeds()}; }

/// Without order, every alternative and every count has its chance.
Outcomes unordered(const Expr& expr, const IdVector<ExprId, Outcomes>& known) {
  Outcomes any{.empty = expr.kind == ExprKind::repeat && expr.count.min == 0, .fails = true};
  for (const ExprId item : expr.children)
    any = {any.empty || known[item].empty, any.consumes || known[item].consumes, true};
  return any;
}

Outcomes evaluate(const Grammar& grammar, ExprId id, const IdVector<ExprId, Outcomes>& known,
                  Operations operations) {
  const Expr& expr = grammar[id];
  if (grammar.traits().is_context_free &&
      (expr.kind == ExprKind::choice || expr.kind == ExprKind::repeat))
    return unordered(expr, known);
  Outcomes result = expr.kind == ExprKind::choice ? kFails : kEmpty;
  switch (expr.kind) {
    case ExprKind::terminal: return grammar.set_of(id).empty() ? kFails : kSymbol;
    case ExprKind::sequence:
      for (const ExprId item : expr.children) result = then(result, known[item]);
      break;
    case ExprKind::choice:
      for (const ExprId item : expr.children) result = otherwise(result, known[item]);
      break;
    case ExprKind::repeat:
      // More turns of the same body add no outcome that one turn lacks.
      if (expr.count.max == 0) return kEmpty;
      return expr.count.min > 0 ? known[expr.child()] : otherwise(known[expr.child()], kEmpty);
    case ExprKind::not_predicate: return negated(known[expr.child()]);
    case ExprKind::and_predicate: return negated(negated(known[expr.child()]));
    case ExprKind::operation:
      if (!expr.children.empty()) return known[expr.child()];
      return operations == Operations::as_symbols ? kSymbol : grammar.operation_of(id).outcomes();
    // Nothing is concluded from this for its rule; as a token it causes no false fault.
    case ExprKind::unsupported: return kSymbol;
    case ExprKind::call: {
      // Taking an undefined rule for a token keeps it from causing a second, false report.
      const std::optional<ExprId> body = grammar[grammar.callee_of(id)].body;
      return body ? known[*body] : kSymbol;
    }
  }
  return result;
}

}  // namespace

IdVector<ExprId, Outcomes> find_outcomes(const Grammar& grammar, const RuleGraph& calls,
                                         Operations operations) {
  return least_solution<Outcomes>(grammar, calls, {}, [&](ExprId id, const auto& known) {
    return evaluate(grammar, id, known, operations);
  });
}

}  // namespace lpeg
