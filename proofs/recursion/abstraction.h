// Makes a recursive expression finite. To *open* a call is to put its rule's body in its place; one
// that stays unopened becomes an unknown. With `P <- '(' P? ')'` opened once, `P 'x'` is
// `'(' X? ')' 'x'`. The result is a *term* (engine/bfa/terms.h), and unopened.h has the terms for
// the unknowns.
#pragma once

#include <functional>
#include <optional>
#include <set>

#include "engine/bfa/terms.h"

namespace lpeg {

/// What to do with each call. Every answer is sound; they differ in what can be proved.
struct Opening {
  /// Whether to replace a call by its rule's body.
  std::function<bool(RuleId)> opens;
  /// The term for a call that stays shut, by choice or because it would recurse. For a marked
  /// rule it is only a mark for its trace, which the call of its plain rule will follow.
  std::function<TermId(RuleId)> unopened;
  /// The term for an operation, given that for its child or ε. Only for rules that reach one.
  std::function<TermId(ExprId, TermId)> operation{};
};

/// The term for `root`, which must reach nothing ill-formed or unsupported. If it is the body of
/// `rule`, calls of that rule in tail position can become a loop. `once` is a call in `root` to
/// open one time, even if that recurses.
TermId abstract(Terms& terms, const std::shared_ptr<const ClassifiedGrammar>& owner, ExprId root,
                std::optional<RuleId> rule, const Opening& opening,
                std::optional<ExprId> once = std::nullopt);

/// The rules without a DFA that `root` calls, directly or through at most `depth - 1` others.
std::set<RuleId> rules_within(const ClassifiedGrammar& owner, ExprId root, std::size_t depth);

}  // namespace lpeg
