// The rule for "unchanged". Some terminals of two grammars are disguised as unsupported constructs.
// What is then called equivalent must be so for the terminals too.
#include "fuzz/checks/common.h"
#include "fuzz/checks/pairs.h"
#include "fuzz/generate/edits.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::fuzz {
namespace {

struct Disguise {
  /// Only the text of a rule tells its constructs apart. Otherwise only their names do.
  bool by_text;
  bool has_state;
};

ExprId copy_disguised(const Grammar& from, ExprId id, Disguise disguise, Grammar& to) {
  for (const Symbol c : {U'a', U'b'}) {
    if (from[id].kind == ExprKind::terminal && from.set_of(id) == SymbolSet::of(c))
      return to.unsupported(disguise.by_text ? "" : encode(Text{c}), {}, {});
  }
  std::vector<ExprId> parts = from[id].children;
  for (ExprId& part : parts) part = copy_disguised(from, part, disguise, to);
  return copy_with(from, id, parts, to);
}

Operand disguised(const Operand& start, Disguise disguise) {
  const Grammar& from = start.grammar();
  Grammar to(from.shared_source(), from.alphabet());
  to.set_traits({.has_state = disguise.has_state});
  for (const RuleId rule : from.rule_ids()) to.declare(from[rule].name);
  for (const RuleId rule : from.definitions()) {
    to.define(rule, copy_disguised(from, from.body_of(rule), disguise, to), {},
              disguise.by_text ? from[rule].tokens : "");
  }
  return Operand::start_of(std::move(to));
}

void verify_unchanged(const Case& example, Tally& tally) {
  const Disguise disguise{example.inputs.size() % 2 == 0, example.inputs.size() % 3 == 0};
  const auto verdict_on = [&](const std::string& left, const std::string& right) {
    Budget budget = case_budget(example);
    return check_equivalence(
        disguised(load_operand(example, left), disguise),
        disguised(load_operand(example, right), disguise),
        {.mode = example.mode, .check_certificate = false, .searches_by_length = false}, budget);
  };
  const std::string& left = example.operands.at(0);
  const std::string& right = example.operands.at(1);
  const Verdict verdict = verdict_on(left, right);
  if (std::holds_alternative<Equivalent>(verdict))
    judge_verdict(example, load_operand(example, left), load_operand(example, right), verdict,
                  tally);

  const auto above = [&](const std::string& callee) {
    return "peg:Z <- 'a' Y S  Y <- " + callee + '\n' + left.substr(std::string_view("peg:").size());
  };
  const auto is_proved = [&](const std::string& callee) {
    return std::holds_alternative<Equivalent>(verdict_on(above("'y'+"), above(callee)));
  };
  require(is_proved("'y'+"), "the same text is unchanged");
  require(!is_proved("'y'*"), "a change in a callee is a change");
  require(is_proved("'y' 'y'*") != disguise.has_state,
          "a callee may be refactored unless a construct can see its shape");
  const auto calling = [](const std::string& name) {
    return "peg:Z <- 'a' " + name + "  Y <- 'y'+  W <- 'y'*";
  };
  require(!std::holds_alternative<Equivalent>(verdict_on(calling("Y"), calling("W"))),
          "a call of another rule is a change");
  const Verdict against_pure = verdict_on("peg:Z <- 'c'", calling("Y"));
  require(std::get<Unknown>(against_pure).reason.find("is unsupported") != std::string::npos,
          "the reason is about the side that has the construct");

  const Operand importing = load_operand(example, "peggy:import t from './t.js'; s = t 'a'");
  Budget budget = case_budget(example);
  require(std::holds_alternative<Unknown>(check_equivalence(importing, importing, {}, budget)),
          "a rule that is not shown may have changed");
}

}  // namespace

Check unchanged_check() {
  return {"unchanged", pair_of_class<RuleClass::recursive>, verify_unchanged};
}

}  // namespace lpeg::fuzz
