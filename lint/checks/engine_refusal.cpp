// engine-refusal: the engine builds no parser from the file. The readers find these.
#include <fmt/format.h>

#include "lint/checks.h"

namespace lpeg {

void check_refusals(Facts& facts, std::vector<Finding>& findings) {
  const Document& document = facts.document();
  const Grammar& grammar = document.grammar();
  const Draft& draft = document.syntax();
  std::set<Span> faults;
  for (const Finding& finding : findings) faults.insert(finding.span);
  for (const Refusal& refusal : draft.refusals) {
    if (refusal.is_fault && faults.contains(refusal.span)) continue;
    // A macro is no rule of the grammar.
    const RuleId rule =
        grammar.find(draft.rule_at(refusal.span).name).value_or(grammar.definitions().front());
    if (refusal.is_fault && !is_well_formed(document.class_of(rule))) continue;
    findings.push_back({LintCode::engine_refusal, rule, refusal.span,
                        fmt::format("{} refuses the grammar: {}",
                                    name_of_release(draft.traits.engine), refusal.cause),
                        refusal.advice});
  }
}

}  // namespace lpeg
