// After `lint --fix`, brute force finds no input with another result or tree. A case's operands are
// the name of the dialect and the file.
#include "fuzz/checks/common.h"
#include "fuzz/generate/dialects.h"
#include "generate/inputs.h"
#include "lint/fix.h"
#include "proofs/verdict/replay.h"

namespace lpeg::fuzz {
namespace {

void generate_for_fixes(Choices& choices, Case& example) {
  const std::string name = choices.among(std::array{"pest", "peggy", "cpp-peglib", "peg-leg"});
  example.operands = {name, draw_file(choices, DialectChoice::parse(name), Purity::pure).text()};
}

void verify_fixes(const Case& example, Tally& tally) {
  const DialectChoice choice = DialectChoice::parse(example.operands.at(0));
  Budget budget = case_budget(example);
  const DocumentPtr start =
      read_document("file", example.operands.at(1),
                    {.dialect = choice, .as_written = choice.dialect->matches_bytes}, budget);
  const LintOptions options{.check_certificates = false};
  LintedFile file{start, lint(start, options, budget)};
  find_fixes(file, options, budget);
  const Mended mended = apply_fixes(file, Fixes::safe, options, budget);
  const auto& fixed = mended.result.grammar;
  for (const RuleId rule : start->grammar().definitions()) {
    if (!is_plain_peg(start->class_of(rule))) continue;
    const Operand before = Operand{start, rule}.with_marks();
    const Operand after =
        Operand{fixed, fixed->grammar().find(start->grammar()[rule].name).value()}.with_marks();
    if (!is_plain_peg(before.rule_class())) continue;
    for (const Text& input : all_inputs(U"ab ", mended.rounds.empty() ? 1 : 4)) {
      expected_on({start, rule}, input, tally);
      Budget own = case_budget();
      require(!try_input(before, after, input, Mode::consume, own),
              "a safe fix changes nothing, also on " + quote(input));
    }
  }
}

}  // namespace

Check fixes_check() { return {"fixes", generate_for_fixes, verify_fixes}; }

}  // namespace lpeg::fuzz
