#include "engine/grammar/well_formed.h"

#include <fmt/format.h>
#include <algorithm>

namespace lpeg {

std::vector<Fault> find_faults(const Grammar& grammar, const Calls& calls, RuleId rule) {
  std::vector<Fault> faults;
  if (!grammar[rule].body) return faults;
  const ExprId body = grammar.body_of(rule);
  if (const std::optional<Span> again = grammar[rule].redefinition) {
    faults.push_back({FaultKind::duplicate_rule, rule, body, *again});
  }
  for (const CallSite& site : calls.sites(rule)) {
    const Span span = grammar[site.expr].span;
    if (!grammar[site.callee].body) {
      faults.push_back({FaultKind::undefined_rule, rule, site.expr, span});
    } else if (site.standing.at_head && calls.at_head().same_component(rule, site.callee)) {
      faults.push_back({FaultKind::left_recursion, rule, site.expr, span});
    }
  }
  for (const ExprId id : grammar.subexpressions(body)) {
    const Expr& expr = grammar[id];
    if (expr.kind == ExprKind::repeat && expr.count.unbounded() &&
        calls.outcomes(expr.child()).empty) {
      faults.push_back({FaultKind::nullable_loop, rule, id, expr.span});
    }
  }
  if (grammar.traits().is_context_free) {
    std::erase_if(faults, [](const Fault& fault) {
      return fault.kind == FaultKind::left_recursion || fault.kind == FaultKind::nullable_loop;
    });
  }
  if (faults.empty() || &calls.with_operations_as_symbols() == &calls) return faults;
  const std::vector<Fault> sure = find_faults(grammar, calls.with_operations_as_symbols(), rule);
  for (Fault& fault : faults)
    fault.is_sure = std::ranges::count(sure, fault.expr, &Fault::expr) > 0;
  return faults;
}

std::string describe(const Grammar& grammar, const Calls& calls, const Fault& fault) {
  const Rule& rule = grammar[fault.rule];
  switch (fault.kind) {
    case FaultKind::undefined_rule: {
      const std::string& name = grammar[grammar.callee_of(fault.expr)].name;
      return fmt::format("rule '{}' is undefined{}", name, grammar.suggest(name));
    }
    case FaultKind::duplicate_rule:
      return fmt::format("duplicate rule: '{}' is already defined at line {}", rule.name,
                         grammar.source().position(rule.span.begin).line);
    case FaultKind::left_recursion: {
      std::vector<RuleId> cycle = calls.at_head().path(
          grammar.callee_of(fault.expr), [&](RuleId other) { return other == fault.rule; });
      cycle.insert(cycle.begin(), fault.rule);
      return fmt::format("left recursion: '{}' can call itself before it consumes anything ({})",
                         rule.name, describe_path(grammar, cycle));
    }
    case FaultKind::nullable_loop: break;
  }
  return "the body of this loop can succeed and consume nothing, so the loop would never end";
}

}  // namespace lpeg
