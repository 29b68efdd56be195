#include "inputs/coverage.h"

#include "inputs/cover.h"

namespace lpeg {

Coverage::Coverage(const Operand& rule)
    : grammar_(rule.grammar()), is_branch_(grammar_.expr_count()) {
  const std::vector<RuleId> rules = rule.owner->calls().consuming().reachable(rule.rule);
  IdVector<ExprId, bool> consumes(grammar_.expr_count());
  for (const RuleId reached : rules) {
    const std::vector<ExprId> ids = grammar_.subexpressions(grammar_.body_of(reached));
    consumes[ids.back()] = true;
    for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
      if (!consumes[*id] || grammar_[*id].is_predicate()) continue;
      for (const ExprId child : grammar_[*id].children) consumes[child] = true;
    }
  }
  for (const ExprId branch : branches_in(grammar_, rules)) {
    is_branch_[branch] = consumes[branch];
    if (consumes[branch]) all_.insert(grammar_[branch].span);
  }
  left_ = all_;
}

void Coverage::add(const Parse& parse) {
  for (const Match& match : parse.matches) {
    if (is_branch_[match.expr] && parse.is_whole) left_.erase(grammar_[match.expr].span);
  }
}

}  // namespace lpeg
