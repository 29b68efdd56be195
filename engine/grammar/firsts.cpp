#include "engine/grammar/firsts.h"

#include <algorithm>

#include "engine/grammar/fixpoint.h"

namespace lpeg {
namespace {

using Sets = IdVector<ExprId, SymbolSet>;

SymbolSet of_callee(const Grammar& grammar, ExprId call, const Sets& known) {
  const std::optional<ExprId> body = grammar[grammar.callee_of(call)].body;
  return body ? known[*body] : SymbolSet();
}

SymbolSet union_of(const std::vector<ExprId>& ids, const Sets& known) {
  std::vector<SymbolRange> ranges;
  for (const ExprId id : ids)
    ranges.insert(ranges.end(), known[id].ranges().begin(), known[id].ranges().end());
  return SymbolSet(std::move(ranges));
}

SymbolSet possible_firsts(const ClassifiedGrammar& owner, ExprId id, const Sets& known) {
  const Grammar& grammar = owner.grammar();
  const Expr& expr = grammar[id];
  if (expr.kind == ExprKind::terminal) return grammar.set_of(id);
  if (expr.kind == ExprKind::call) return of_callee(grammar, id, known);
  if (expr.is_predicate()) return {};
  if (expr.kind == ExprKind::unsupported ||
      (expr.kind == ExprKind::operation && expr.children.empty()))
    return owner.calls().outcomes(id).consumes ? SymbolSet::all(grammar.alphabet()) : SymbolSet();
  std::vector<ExprId> heads;
  for (const ExprId child : expr.children) {
    heads.push_back(child);
    if (expr.kind == ExprKind::sequence && !owner.calls().outcomes(child).empty) break;
  }
  return union_of(heads, known);
}

SymbolSet sure_firsts(const ClassifiedGrammar& owner, ExprId id, const Sets& known) {
  const Grammar& grammar = owner.grammar();
  const Expr& expr = grammar[id];
  const auto may_fail = [&](ExprId part) { return owner.calls().outcomes(part).fails; };
  if (!may_fail(id)) return SymbolSet::all(grammar.alphabet());
  switch (expr.kind) {
    case ExprKind::terminal: return grammar.set_of(id);
    case ExprKind::call: return of_callee(grammar, id, known);
    case ExprKind::choice: return union_of(expr.children, known);
    case ExprKind::and_predicate: return known[expr.child()];
    case ExprKind::repeat: return expr.count.min == 1 ? known[expr.child()] : SymbolSet();
    case ExprKind::sequence:
      return std::any_of(expr.children.begin() + 1, expr.children.end(), may_fail)
                 ? SymbolSet()
                 : known[expr.child()];
    default: return {};
  }
}

/// It starts from nothing, so a recursive expression has none.
SymbolSet single_symbols(const Grammar& grammar, ExprId id, const Sets& known, const Sets& sure) {
  const Expr& expr = grammar[id];
  if (expr.kind == ExprKind::terminal) return grammar.set_of(id);
  if (expr.kind == ExprKind::call) return of_callee(grammar, id, known);
  if (expr.kind == ExprKind::choice) {
    const bool has_other =
        std::ranges::any_of(expr.children, [&](ExprId child) { return known[child].empty(); });
    return has_other ? SymbolSet() : union_of(expr.children, known);
  }
  if (expr.kind != ExprKind::sequence || expr.children.empty()) return {};
  SymbolSet set = known[expr.children.back()];
  for (const ExprId test : std::span(expr.children).first(expr.children.size() - 1)) {
    if (!grammar[test].is_predicate()) return {};
    if (grammar[test].kind == ExprKind::not_predicate) set = set - sure[grammar[test].child()];
  }
  return set;
}

template <class Evaluate>
Sets solve_sets(const ClassifiedGrammar& owner, const Evaluate& evaluate) {
  return least_solution(owner.grammar(), owner.calls().all(), SymbolSet(), evaluate);
}

}  // namespace

Sets first_symbols(const ClassifiedGrammar& owner) {
  return solve_sets(
      owner, [&](ExprId id, const Sets& known) { return possible_firsts(owner, id, known); });
}

Firsts::Firsts(const ClassifiedGrammar& owner)
    : possible(first_symbols(owner)),
      sure(solve_sets(owner,
                      [&](ExprId id, const Sets& known) { return sure_firsts(owner, id, known); })),
      single(solve_sets(owner, [&](ExprId id, const Sets& known) {
        return single_symbols(owner.grammar(), id, known, sure);
      })) {}

}  // namespace lpeg
