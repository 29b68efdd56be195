// constant-predicate: a lookahead that has the same result on every input.
#include "lint/expressions.h"

namespace lpeg {
namespace {

/// For what a predicate tests: it cannot vary if it always fails, or never does.
Answer can_vary(Expressions& pass, ExprId body) {
  if (!pass.facts.is_pure(body)) return Answer::possible;
  if (pass.fails[body]) return Answer::impossible;
  return pass.facts.was_seen(body, false) ? Answer::possible : pass.facts.ask({.failing = {body}});
}

}  // namespace

void check_predicate(Expressions& pass, RuleId rule, ExprId id) {
  const ExprId body = pass.grammar[id].child();
  if (pass.is_written_empty(body) || !pass.grammar[body].written) return;
  const bool negative = pass.grammar[id].kind == ExprKind::not_predicate;
  const bool holds = negative == pass.fails[body];
  Answer varies = can_vary(pass, body);
  if (pass.holds_at.try_emplace(pass.grammar[id].span, holds).first->second != holds)
    varies = Answer::possible;
  if (!pass.convicts(varies, id, LintCode::constant_predicate)) return;
  pass.findings.push_back(
      {LintCode::constant_predicate, rule, pass.grammar[id].span,
       holds ? "this lookahead always succeeds" : "this lookahead always fails",
       pass.fails[body]
           ? "what it tests never matches"
           : "what it tests matches on every input; replace its * with +, or remove its ?",
       std::nullopt, id});
}

}  // namespace lpeg
