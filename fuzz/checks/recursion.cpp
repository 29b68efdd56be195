// On PEGs of every kind: no `equivalent` that brute force can refute, no witness that is not
// shortest though it says so, and no bound with a difference below it. `recursion` does without
// Z3, and so is fast; `certificates` has Z3 check the proofs and search for witnesses. `wild` is
// `recursion` on edits of real grammars.
#include "engine/base/errors.h"
#include "fuzz/checks/pairs.h"

namespace lpeg::fuzz {
namespace {

void verify_recursion(const Case& example, const EquivOptions& options, Tally& tally) {
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand right = load_operand(example, example.operands.at(1));
  const Versions versions{left.owner, right.owner};
  std::vector<RulePair> goals;
  for (const RuleId rule : left.grammar().definitions()) {
    const std::optional<RuleId> other = right.grammar().find(left.grammar()[rule].name);
    if (other && is_plain_peg(versions.worst_class({rule, *other})))
      goals.push_back({rule, *other});
  }
  // Alone, a goal is also tried with the rules paired by place; together, they share their lemmas.
  if (example.inputs.size() % 2 == 0) goals.resize(1);
  Budget budget = case_budget(example);
  const std::vector<Verdict> verdicts = compare_rules(versions, goals, options, budget);
  for (std::size_t i = 0; i < goals.size(); ++i) {
    judge_verdict(example, versions.left_of(goals[i]), versions.right_of(goals[i]), verdicts[i],
                  tally, i < 3 ? 5 : 3);
  }
}

/// A grammar is proved equivalent to itself, so the other checks do not pass for want of proofs.
void verify_reflexive(const Case& example) {
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand twin = load_operand(example, example.operands[0] + '\n');
  Budget budget = case_budget(example);
  const Verdict verdict = check_equivalence(left, twin, {.mode = example.mode, .bound = 0}, budget);
  if (const auto* unknown = std::get_if<Unknown>(&verdict);
      unknown != nullptr && has_dfa(left.rule_class()))
    throw LimitError(unknown->reason);
  require(std::holds_alternative<Equivalent>(verdict) && std::get<Equivalent>(verdict).checked,
          "a rule is proved equivalent to itself");
}

void verify_without_z3(const Case& example, Tally& tally) {
  verify_recursion(example,
                   {.mode = example.mode, .check_certificate = false, .searches_by_length = false},
                   tally);
}

void generate_for_recursion(Choices& choices, Case& example) {
  if (choices.one_in(2)) {
    generate_near_pair(choices, example);
  } else {
    generate_pair(choices, example, RuleClass::recursive);
  }
  if (choices.one_in(4)) mix_alphabets(choices, example);
}

}  // namespace

Check recursion_check() { return {"recursion", generate_for_recursion, verify_without_z3}; }

Check wild_check() { return {"wild", generate_wild_pair, verify_without_z3}; }

Check certificates_check() {
  return {"certificates", generate_for_recursion, [](const Case& example, Tally& tally) {
            verify_recursion(example, {.mode = example.mode, .bound = 4}, tally);
            verify_reflexive(example);
          }};
}

}  // namespace lpeg::fuzz
