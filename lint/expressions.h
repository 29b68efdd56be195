// What the checks share that prove something of each written expression.
//
// One written expression can stand in several variants of its rule. It is reported only if the
// same is proved of them all.
#pragma once

#include "lint/trials.h"

namespace lpeg {

/// One pass over the rules, callees first.
struct Expressions {
  Facts& facts;
  const Grammar& grammar = facts.grammar();
  /// Those that fail on every input, of the ones that `check_failures` has seen.
  IdVector<ExprId, bool> fails = IdVector<ExprId, bool>(grammar.expr_count());
  std::vector<Finding> findings{};
  std::set<std::pair<Span, LintCode>> acquitted{};
  std::map<Span, bool> holds_at{};  ///< Of a predicate, in the first variant of its rule.

  /// Counts an undecided answer, and clears the written expression unless it is proved.
  bool convicts(Answer answer, ExprId id, LintCode code);
  /// The longest run of pure items, from `first` on.
  std::vector<ExprId> pure_items(ExprId id, std::size_t first = 0) const;
  /// Whether it is `''`, or nothing at all.
  bool is_written_empty(ExprId id) const;
};

/// For all the expressions of one component of the graph of calls, children first.
void check_failures(Expressions& pass, const std::vector<std::pair<RuleId, ExprId>>& exprs,
                    const Progress& progress);
void check_alternatives(Expressions& pass, RuleId rule, const Expr& choice);
void check_predicate(Expressions& pass, RuleId rule, ExprId id);

}  // namespace lpeg
