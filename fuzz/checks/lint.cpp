#include "fuzz/checks/lint.h"

#include "fuzz/checks/common.h"
#include "generate/inputs.h"
#include "oracle/interpreter.h"

namespace lpeg::fuzz {
namespace {

/// The alternatives before `alternative` in its choice.
std::vector<ExprId> rivals_of(const Grammar& grammar, const Finding& finding) {
  for (const ExprId id : grammar.subexpressions(grammar.body_of(finding.rule))) {
    const std::vector<ExprId>& children = grammar[id].children;
    const auto self = std::ranges::find(children, *finding.expr);
    if (grammar[id].kind == ExprKind::choice && self != children.end())
      return {children.begin(), self};
  }
  return {};
}

/// The input of a finding that says what an entry rule does with it.
void judge_harm(const ClassifiedGrammar& owner, const Finding& finding) {
  const Grammar& grammar = owner.grammar();
  const RuleId entry = grammar.find(finding.harm.value().entry).value();
  if (!is_runnable(owner.class_of(entry)) || finding.pump) return;
  const Text& input = finding.harm->input;
  Budget budget = case_budget();
  const Consumed consumed = oracle::consume(grammar, entry, input, budget);
  const bool is_rejected = finding.advice.find("' rejects ") != std::string::npos;
  require(finding.code == LintCode::no_end_of_input ? consumed && consumed != input.size()
                                                    : is_rejected == (consumed != input.size()),
          finding.problem + ": " + finding.advice);
}

void generate_for_lint(Choices& choices, Case& example) {
  add_inputs(choices, example, add_grammar(choices, example, RuleClass::recursive).first.symbols,
             8);
}

void verify_lint(const Case& example, Tally& tally) {
  const Selection file = select_operand(example, example.operands.at(0));
  const Operand operand = file.operand();
  std::vector<Text> inputs = all_inputs(U"ab", 4);
  for (const Text& input : example.inputs) {
    expected_on(operand, input, tally);
    for (std::size_t i = 0; i < input.size(); ++i) inputs.push_back(input.substr(i));
  }
  Budget budget = case_budget(example);
  for (const Finding& finding : lint(file.owner, {.backtracking = true}, budget).findings)
    judge_finding(*operand.owner, finding, inputs);
}

}  // namespace

void judge_finding(const ClassifiedGrammar& owner, const Finding& finding,
                   std::vector<Text> inputs) {
  if (finding.code == LintCode::engine_refusal) return;  // Only the engine can judge it.
  if (finding.code >= LintCode::exponential_time) return judge_harm(owner, finding);
  if (!finding.expr) return;
  const Grammar& grammar = owner.grammar();
  const auto run = [&](ExprId id, TextView input) {
    Budget budget = case_budget();
    return oracle::consume(grammar, id, input, budget);
  };
  const std::string claim = grammar.source().place(finding.span) + ": " + finding.problem;
  if (finding.code == LintCode::backtracking)
    return require(run(*finding.expr, *finding.example) != finding.example->size(), claim);
  if (finding.example) inputs.push_back(*finding.example);
  const std::vector<ExprId> rivals = finding.code == LintCode::dead_alternative
                                         ? rivals_of(grammar, finding)
                                         : std::vector<ExprId>();
  const bool always = finding.problem.ends_with("always succeeds");
  for (const Text& input : inputs) {
    if (std::ranges::any_of(rivals, [&](ExprId rival) { return run(rival, input).has_value(); }))
      continue;
    require(run(*finding.expr, input).has_value() == always, claim + ", also on " + quote(input));
  }
}

Check lint_check() { return {"lint", generate_for_lint, verify_lint}; }

}  // namespace lpeg::fuzz
