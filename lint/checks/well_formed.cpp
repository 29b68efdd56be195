// undefined-rule, duplicate-rule, left-recursion and nullable-loop: the faults that leave a rule
// without a meaning.
#include "engine/grammar/well_formed.h"

#include <fmt/format.h>

#include <algorithm>

#include "lint/checks.h"

namespace lpeg {
namespace {

std::pair<LintCode, std::string> code_and_advice(FaultKind kind, const Printer& print) {
  const auto loop = [&](const Phrase& body) { return print.repeat(body, kZeroOrMore); };
  switch (kind) {
    case FaultKind::undefined_rule:
      return {LintCode::undefined_rule, "define it, or correct the name"};
    case FaultKind::duplicate_rule:
      return {LintCode::duplicate_rule,
              "make the two definitions alternatives of one rule, or rename one"};
    case FaultKind::left_recursion:
      return {
          LintCode::left_recursion,
          fmt::format(
              "use a loop, so that a rule such as {} becomes {}",
              print.rule("A", print.choice({print.sequence({Phrase{"A"}, Phrase{"x"}}), {"y"}})),
              print.rule("A", print.sequence({{"y"}, loop({"x"})})))};
    case FaultKind::nullable_loop: break;
  }
  return {LintCode::nullable_loop,
          fmt::format(
              "make every alternative of the body consume something, as in {} or {}",
              loop(print.sequence({Printer::not_before(print.literal(U">")), print.any()})).text,
              loop(print.choice({print.literal(U" "), print.literal(U"x")})).text)};
}

}  // namespace

void check_well_formed(Facts& facts, std::vector<Finding>& findings) {
  const Document& document = facts.document();
  const Grammar& grammar = document.grammar();
  std::vector<Fault> faults;
  for (const RuleId rule : grammar.rule_ids())
    std::ranges::copy(find_faults(grammar, document.calls(), rule), std::back_inserter(faults));
  std::ranges::stable_sort(faults, {}, &Fault::span);
  std::set<std::uint32_t> cycles;
  for (const Fault& fault : faults) {
    if (is_allowed(grammar, fault)) continue;
    if (fault.kind == FaultKind::left_recursion &&
        !cycles.insert(document.calls().at_head().component_of(fault.rule)).second)
      continue;
    // Text with a syntax error may be meant to define any rule.
    if (fault.kind == FaultKind::undefined_rule && !document.errors().empty()) continue;
    const auto [code, advice] = code_and_advice(fault.kind, document.printer());
    findings.push_back(
        {code, fault.rule, fault.span, describe(grammar, document.calls(), fault), advice});
  }
}

}  // namespace lpeg
