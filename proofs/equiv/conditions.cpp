#include "proofs/equiv/conditions.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "proofs/equiv/spot_check.h"
#include "proofs/recursion/same_code.h"
#include "proofs/solver/certificate.h"

namespace lpeg {
namespace {

/// The proofs know where a label begins and ends, and nothing of its value.
std::string purity_of(const Grammar& grammar, ExprId predicate) {
  const std::vector<std::string>& labels = grammar.operation_of(predicate).labels;
  std::string pure = "the code at " + grammar.source().place(grammar[predicate].span) + " is pure";
  if (labels.empty()) return pure;
  return fmt::format("{}, and the same text gives {} the same value in both versions", pure,
                     fmt::join(labels, " and "));
}

/// What is assumed of the predicates that the rules reach, in the right version if both have them.
std::vector<std::string> purity_of(const Versions& versions, RulePair pair) {
  std::map<Text, std::pair<Span, std::string>> places;
  for (const Operand& side : {versions.right_of(pair), versions.left_of(pair)}) {
    const Grammar& grammar = side.grammar();
    for (const RuleId rule : side.owner->calls().all().reachable(side.rule)) {
      if (side.owner->class_of(rule) != RuleClass::coded) continue;
      for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
        if (own_class_of(grammar, id) == RuleClass::coded && grammar[id].children.empty())
          places.try_emplace(grammar.operation_of(id).text, grammar[id].span,
                             purity_of(grammar, id));
      }
    }
  }
  std::set<std::pair<Span, std::string>> in_order;
  for (const auto& [code, place] : places) in_order.insert(place);
  std::vector<std::string> lines;
  lines.reserve(in_order.size());
  for (const auto& [span, line] : in_order) lines.push_back(line);
  if (versions.left->grammar().traits().prelude != versions.right->grammar().traits().prelude)
    lines.emplace_back("the edit of the code outside the rules changes no predicate's answer");
  return lines;
}

Unknown for_want_of_purity(const Versions& versions, RulePair pair, const Verdict& verdict) {
  const Operand side = versions.right->class_of(pair.right) == RuleClass::coded
                           ? versions.right_of(pair)
                           : versions.left_of(pair);
  const std::string cause = "it depends on what a semantic predicate does";
  return {.reason = fmt::format("{}: {}; --assume-pure gives {}",
                                side.grammar().source().place(side.owner->reason(side.rule).span),
                                cause, name_of(verdict)),
          .cause = cause,
          .if_pure = name_of(verdict)};
}

/// The indices of the verdicts that are proofs about rules of that class, except for unchanged
/// rules.
std::vector<std::size_t> proofs_of_class(RuleClass wanted, const Versions& versions,
                                         const std::vector<RulePair>& goals,
                                         const std::vector<Verdict>& verdicts) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < goals.size(); ++i) {
    const auto* proof = std::get_if<Equivalent>(&verdicts[i]);
    const bool has_class = versions.left->class_of(goals[i].left) == wanted ||
                           versions.right->class_of(goals[i].right) == wanted;
    if (proof != nullptr && !proof->unchanged && has_class) found.push_back(i);
  }
  return found;
}

void add_purity(const Versions& versions, const std::vector<RulePair>& goals,
                std::vector<Verdict>& verdicts, const EquivOptions& options, Budget& budget) {
  const std::vector<std::size_t> coded =
      proofs_of_class(RuleClass::coded, versions, goals, verdicts);
  std::vector<RulePair> pairs;
  pairs.reserve(coded.size());
  for (const std::size_t i : coded) pairs.push_back(goals[i]);
  std::string smtlib;
  const auto prove = [&](const Versions& extended, const std::vector<RulePair>& fillings) {
    const Progress silent = [](std::string_view, std::string_view) {};
    Induction induction(extended, pair_by_name(extended, fillings), options, budget, silent);
    induction.try_to_prove(fillings);
    std::vector<bool> proved;
    std::vector<RulePair> used;
    for (const RulePair filling : fillings) {
      proved.push_back(induction.prove(filling));
      if (proved.back()) used.push_back(filling);
    }
    smtlib = induction.evidence(used, options.keep_smtlib).smtlib;
    return proved;
  };
  const std::vector<bool> outright = run_same_code(versions, pairs, prove);
  for (std::size_t i = 0; i < coded.size(); ++i) {
    auto& proof = std::get<Equivalent>(verdicts[coded[i]]);
    if (!outright[i]) proof.assumes = purity_of(versions, pairs[i]);
    if (outright[i] && !smtlib.empty()) proof.smtlib = join_smtlib({proof.smtlib, smtlib});
  }
}

}  // namespace

void apply_conditions(const Versions& versions, const std::vector<RulePair>& goals,
                      std::vector<Verdict>& verdicts, const EquivOptions& options, Budget& budget) {
  std::optional<SpotCheck> check;
  for (const std::size_t i : proofs_of_class(RuleClass::stateful, versions, goals, verdicts)) {
    if (!check) check.emplace(versions);
    if (const std::optional<Text> input = check->find_new_panic(goals[i])) {
      const std::string cause = "pest panics on an empty stack in only one of the two rules";
      verdicts[i] =
          Unknown{.reason = fmt::format("on {}, {}", quote(*input, versions.alphabet()), cause),
                  .cause = cause};
    }
  }
  add_purity(versions, goals, verdicts, options, budget);
  for (std::size_t i = 0; i < goals.size() && !options.assume_pure; ++i) {
    if (!assumptions_of(verdicts[i]).empty())
      verdicts[i] = for_want_of_purity(versions, goals[i], verdicts[i]);
  }
}

}  // namespace lpeg
