// Verdicts and findings on rules with pest's stack (`stack`) or with semantic predicates
// (`predicates`), against brute force.
#include "fuzz/generate/operations.h"

#include "engine/grammar/well_formed.h"
#include "fuzz/checks/common.h"
#include "fuzz/checks/pairs.h"
#include "fuzz/checks/plain_run.h"
#include "generate/inputs.h"
#include "lint/lint.h"
#include "oracle/interpreter.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::fuzz {
namespace {

template <Flavour kFlavour>
void generate_with_operations(Choices& choices, Case& example) {
  if (choices.one_in(3)) {
    for (const std::string& file : draw_law_of_tests(choices, kFlavour))
      example.operands.push_back(operand_prefix(kFlavour) + file);
    return;
  }
  generate_pair_with_forms(choices, example, kFlavour);
}

/// The results of one side on one input, under some meaning of its operations.
using Meaning = std::function<RunResult(const Operand&, const Text&)>;

Meaning under(MadeUpCode code) {
  return [code](const Operand& operand, const Text& input) {
    Budget budget = case_budget();
    return run_plainly(operand, input, code, budget);
  };
}

/// Those under which the verdict claims to hold.
std::vector<Meaning> meanings_for(const Verdict& verdict, RuleClass worst) {
  if (is_runnable(worst)) return {under({})};
  std::vector<Meaning> meanings;
  if (const auto* found = std::get_if<Different>(&verdict);
      found != nullptr && !found->answers.empty()) {
    meanings.emplace_back([found](const Operand& operand, const Text& input) {
      const Grammar& grammar = operand.grammar();
      Budget budget = case_budget();
      return oracle::consume(grammar, grammar.body_of(operand.rule), input, budget, {},
                             [&](ExprId id, std::size_t, const std::vector<Span>&) {
                               return found->answers.at(grammar.operation_of(id).text).holds;
                             });
    });
    return meanings;
  }
  const std::uint64_t seeds = std::holds_alternative<Different>(verdict) ? 16 : 3;
  for (std::uint64_t seed = 0; seed < seeds; ++seed)
    meanings.push_back(under({seed, assumptions_of(verdict).empty()}));
  return meanings;
}

void judge_under(const Meaning& meaning, const Operand& left, const Operand& right,
                 const Verdict& verdict, Mode mode, Tally& tally) {
  if (const auto* found = std::get_if<Different>(&verdict)) {
    const auto gives = [&](const Operand& side, Consumed expected) {
      const std::optional<Consumed> result = meaning(side, found->witness);
      return result.has_value() && *result == expected;
    };
    return require(gives(left, found->left) && gives(right, found->right),
                   "the witness has the results that are given");
  }
  static const std::vector<Text> inputs = all_inputs(U"abc", 4);
  bool has_matched = false;
  for (const Text& input : inputs) {
    const std::optional<Consumed> a = meaning(left, input);
    const std::optional<Consumed> b = meaning(right, input);
    if (!a || !b) continue;
    has_matched = has_matched || a->has_value();
    if (!agree(mode, in_mode(mode, *a, input.size()), in_mode(mode, *b, input.size())))
      require(false, "the operands agree on " + quote(input));
  }
  ++tally.inputs;
  if (has_matched) ++tally.matches;
}

/// A rule that `lint` says never matches must not, whatever the code does.
void judge_lint(const Case& example, const Selection& start) {
  Budget budget = case_budget(example);
  for (const Finding& finding : lint(start.owner, {.check_certificates = false}, budget).findings) {
    const Operand rule{start.owner, finding.rule};
    if (finding.code != LintCode::never_matches ||
        finding.expr != rule.grammar().body_of(finding.rule) || !is_modelled(rule.rule_class()))
      continue;
    for (const Meaning& meaning : meanings_for(Equivalent{}, rule.rule_class())) {
      for (const Text& input : all_inputs(U"abc", 3))
        require(!meaning(rule, input).value_or(std::nullopt),
                "it never matches, not even " + quote(input));
    }
  }
}

void judge_interpreter(const Case& example, const Operand& rule) {
  static const std::vector<Text> inputs = all_inputs(U"ab", 4);
  Budget budget = case_budget(example);
  for (const Text& input : inputs) {
    if (run_on_reference(rule, input, 0, budget) != run_plainly(rule, input, {}, budget))
      require(false, "the two interpreters agree on " + quote(input));
  }
}

/// A loop or a left recursion that only an operation makes doubtful is no sure fault, since the
/// operation may consume something or fail in time.
void judge_faults(const Case& example) {
  const std::string& text = example.operands[0];
  const Operand start =
      load_operand(example, text + (text.starts_with("pest") ? R"( F = { PEEK* ~ ("a"?)* })"
                                                             : " F = (&{p} / 'a')* ('a'?)*"));
  const Grammar& grammar = start.grammar();
  const std::vector<Fault> faults =
      find_faults(grammar, start.owner->calls(), grammar.definitions().back());
  require(faults.size() == 2 && !faults[0].is_sure && faults[1].is_sure,
          "only the loop without an operation is a sure fault");
}

void judge_proof_alone(const Case& example, const Operand& left, const Operand& right,
                       Tally& tally) {
  if (!is_proved_unguessed(left, right, case_budget(example))) return;
  const Equivalent proof{.assumes = {"predicates are pure"}};
  for (const Meaning& meaning :
       meanings_for(proof, std::max(left.rule_class(), right.rule_class())))
    judge_under(meaning, left, right, proof, Mode::consume, tally);
}

/// Purity is assumed only if the user allows it, and an edit of the initializer needs it.
void judge_purity(const Case& example, const Operand& left, const Operand& right) {
  EquivOptions options{
      .mode = example.mode, .check_certificate = false, .searches_by_length = false};
  Budget budget = case_budget(example);
  require(assumptions_of(check_equivalence(left, right, options, budget)).empty(),
          "nothing is assumed unless the user allows it");
  if (left.rule_class() != RuleClass::coded) return;
  const std::string prefix = operand_prefix(Flavour::code);
  const Operand edited =
      load_operand(example, prefix + "{let k}\n" + example.operands[0].substr(prefix.size()));
  options.assume_pure = true;
  const Verdict verdict = check_equivalence(left, edited, options, budget);
  require(!std::holds_alternative<Equivalent>(verdict) || assumptions_of(verdict).size() > 1,
          "both the predicate and the edit of the initializer are assumed to do no harm");
}

void verify_operations(const Case& example, Tally& tally) {
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand right = load_operand(example, example.operands.at(1));
  const RuleClass worst = std::max(left.rule_class(), right.rule_class());
  if (!is_modelled(worst)) return;
  judge_interpreter(example, left);
  Budget budget = case_budget(example);
  const bool with_z3 = example.operands[0].size() % 4 == 0;
  const Verdict verdict = check_equivalence(left, right,
                                            {.mode = example.mode,
                                             .check_certificate = with_z3,
                                             .bound = 4,
                                             .searches_by_length = with_z3,
                                             .assume_pure = true},
                                            budget);
  if (example.operands[0].size() % 4 == 1)
    judge_lint(example, select_operand(example, example.operands[0]));
  if (example.operands[0].size() % 16 == 2) judge_faults(example);
  if (example.operands[0].size() % 4 == 3 && worst == RuleClass::coded)
    judge_purity(example, left, right);
  if (std::holds_alternative<Unknown>(verdict)) return;
  if (std::holds_alternative<Different>(verdict)) judge_proof_alone(example, left, right, tally);
  for (const Meaning& meaning : meanings_for(verdict, worst))
    judge_under(meaning, left, right, verdict, example.mode, tally);
}

}  // namespace

Check stack_check() {
  return {"stack", generate_with_operations<Flavour::stack>, verify_operations};
}

Check predicates_check() {
  return {"predicates", generate_with_operations<Flavour::code>, verify_operations};
}

}  // namespace lpeg::fuzz
