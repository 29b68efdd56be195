// unused-rule: a rule that nothing calls, and that is no entry.
#include "engine/grammar/entries.h"
#include "lint/checks.h"

namespace lpeg {

void check_unused_rules(Facts& facts, std::vector<Finding>& findings) {
  if (!facts.document().errors().empty()) return;  // The broken text may call any.
  for (const RuleId rule : unused_rules(facts.document(), facts.options().starts)) {
    const Rule& unused = facts.grammar()[rule];
    findings.push_back({LintCode::unused_rule, rule, unused.span,
                        "no other rule calls '" + unused.name + "'",
                        "remove it, or give it to --start if your program starts parsing from it"});
  }
}

}  // namespace lpeg
