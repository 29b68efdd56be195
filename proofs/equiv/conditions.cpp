#include "proofs/equiv/conditions.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ranges>

#include "engine/grammar/fixpoint.h"
#include "proofs/equiv/spot_check.h"
#include "proofs/equiv/trees.h"
#include "proofs/recursion/same_code.h"
#include "proofs/recursion/unchanged.h"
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

/// For a verdict that has assumptions.
Unknown for_want_of_purity(const std::string& place, const std::string& cause,
                           const Verdict& verdict) {
  return {.reason = fmt::format("{}: {}; --assume-pure gives {}", place, cause, name_of(verdict)),
          .cause = cause,
          .if_pure = name_of(verdict)};
}

Unknown for_want_of_purity(const Versions& versions, RulePair pair, const Verdict& verdict) {
  if (const auto* found = std::get_if<Different>(&verdict)) {
    const auto answers = std::views::values(found->answers);
    if (std::ranges::all_of(answers, &PredicateAnswer::is_only_run))
      return for_want_of_purity(answers.front().place, "it depends on whether code throws",
                                verdict);
  }
  const Operand side = versions.right->class_of(pair.right) == RuleClass::coded
                           ? versions.right_of(pair)
                           : versions.left_of(pair);
  return for_want_of_purity(side.grammar().source().place(side.owner->reason(side.rule).span),
                            "it depends on what a semantic predicate does", verdict);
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

/// `run_same_code` by the usual proofs. Their certificates are added to those of the verdicts.
std::vector<bool> prove_same_code(const Versions& versions, const std::vector<RulePair>& pairs,
                                  Watched watched, const std::vector<Equivalent*>& proofs,
                                  const EquivOptions& options, Budget& budget) {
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
  std::vector<bool> outright = run_same_code(versions, pairs, watched, prove);
  for (std::size_t i = 0; i < pairs.size() && !smtlib.empty(); ++i) {
    if (outright[i]) proofs[i]->smtlib = join_smtlib({proofs[i]->smtlib, smtlib});
  }
  return outright;
}

void add_purity(const Versions& versions, const std::vector<RulePair>& goals,
                std::vector<Verdict>& verdicts, const EquivOptions& options, Budget& budget) {
  std::vector<RulePair> pairs;
  std::vector<Equivalent*> proofs;
  for (const std::size_t i : proofs_of_class(RuleClass::coded, versions, goals, verdicts)) {
    pairs.push_back(goals[i]);
    proofs.push_back(&std::get<Equivalent>(verdicts[i]));
  }
  const std::vector<bool> outright =
      prove_same_code(versions, pairs, Watched::predicates, proofs, options, budget);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (!outright[i]) proofs[i]->assumes = purity_of(versions, pairs[i]);
  }
}

/// The proofs take an action to do nothing but give a value. One that may throw also decides what
/// is accepted, and one with an effect decides a tree even from a branch that is given up.
class ActionConditions {
 public:
  ActionConditions(const Versions& versions, bool on_trees, const EquivOptions& options,
                   Budget& budget)
      : versions_(versions),
        on_trees_(on_trees),
        options_(options),
        budget_(budget),
        left_(find_actions(*versions.left)),
        right_(find_actions(*versions.right)) {}

  void apply(const std::vector<RulePair>& goals, std::vector<Verdict>& verdicts) const {
    std::vector<RulePair> pairs;
    std::vector<Verdict*> open;
    std::vector<Equivalent*> proofs;
    for (std::size_t i = 0; i < goals.size(); ++i) {
      const RulePair pair{
          versions_.left->grammar()[goals[i].left].plain.value_or(goals[i].left),
          versions_.right->grammar()[goals[i].right].plain.value_or(goals[i].right)};
      if (!left_[pair.left] && !right_[pair.right]) continue;
      if (auto* unknown = std::get_if<Unknown>(&verdicts[i])) unknown->bound.reset();
      auto* proof = std::get_if<Equivalent>(&verdicts[i]);
      if (proof == nullptr || is_unchanged(versions_, pair, [](RulePair) { return false; }))
        continue;
      pairs.push_back(pair);
      open.push_back(&verdicts[i]);
      proofs.push_back(proof);
    }
    const std::vector<bool> outright =
        prove_same_code(versions_, pairs, Watched::actions, proofs, options_, budget_);
    std::vector<RulePair> unproved;
    std::vector<Verdict*> weak;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (outright[i]) continue;
      unproved.push_back(pairs[i]);
      weak.push_back(open[i]);
    }
    const std::vector<Verdict> trees = trees_of(unproved);
    for (std::size_t i = 0; i < weak.size(); ++i) weaken(*weak[i], unproved[i], trees[i]);
  }

 private:
  /// For each rule, the place of such an action that it reaches.
  IdVector<RuleId, std::optional<Span>> find_actions(const ClassifiedGrammar& owner) const {
    const Grammar& grammar = owner.grammar();
    // peg and leg run only the actions that are in the tree.
    const bool is_covered = on_trees_ && grammar.traits().trees == TreeKind::effects;
    const Wrapper::Power least = on_trees_ ? Wrapper::Power::writes : Wrapper::Power::throws;
    return find_reached<Span>(grammar, owner.calls().all(), [&](RuleId rule) {
      std::optional<Span> place;
      if (is_covered || !grammar.has_wrappers() || !grammar[rule].body) return place;
      for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
        for (const Wrapper& wrapper : grammar.wrappers_of(id)) {
          if (wrapper.kind == Wrapper::Kind::action && wrapper.power >= least) place = wrapper.code;
        }
      }
      return place;
    });
  }

  std::string place_in(RulePair pair) const {
    return right_[pair.right] ? versions_.right->grammar().source().place(*right_[pair.right])
                              : versions_.left->grammar().source().place(*left_[pair.left]);
  }

  /// The tree has those actions that run on the way to a match. If it is the same, only the others
  /// are left to an assumption.
  std::vector<Verdict> trees_of(const std::vector<RulePair>& pairs) const {
    std::vector<Verdict> known(pairs.size(), Equivalent{});
    if (pairs.empty()) return known;
    if (on_trees_) {
      for (std::size_t i = 0; i < pairs.size(); ++i) {
        std::get<Equivalent>(known[i]).assumes = {
            "actions such as that at " + place_in(pairs[i]) +
            " neither throw nor have an effect in a lookahead, or in a branch that is given up"};
      }
      return known;
    }
    EquivOptions options = options_;
    options.assume_pure = true;
    options.searches_by_length = false;
    Budget share = budget_.share(kShareOfEachRule);
    return TreeComparison(versions_, share).run(pairs, known, options, share);
  }

  void weaken(Verdict& verdict, RulePair pair, const Verdict& tree) const {
    const std::string cause =
        fmt::format("an action may {}, and the two versions are not known to run it alike",
                    on_trees_ ? "have an effect" : "throw");
    if (!std::holds_alternative<Equivalent>(tree)) {
      verdict = Unknown{.reason = place_in(pair) + ": " + cause, .cause = cause};
      return;
    }
    std::vector<std::string>& assumes = std::get<Equivalent>(verdict).assumes;
    for (const std::string& line : assumptions_of(tree)) {
      if (std::ranges::count(assumes, line) == 0) assumes.push_back(line);
    }
    if (!options_.assume_pure && !assumes.empty())
      verdict = for_want_of_purity(place_in(pair), cause, verdict);
  }

  const Versions& versions_;
  bool on_trees_;
  const EquivOptions& options_;
  Budget& budget_;
  IdVector<RuleId, std::optional<Span>> left_;
  IdVector<RuleId, std::optional<Span>> right_;
};

/// Equivalent rules stay so if the same code runs before both. A witness may never reach them.
void apply_startup(const Versions& versions, std::vector<Verdict>& verdicts) {
  const Traits& left = versions.left->grammar().traits();
  const Traits& right = versions.right->grammar().traits();
  const Startup::Power power = std::max(left.startup.power, right.startup.power);
  if (power == Startup::Power::none && left.trees != right.trees) return;
  const bool is_edited = left.startup != right.startup;
  const std::string cause = fmt::format(
      "the code outside the rules {}may {}", is_edited ? "is not the same in both, and " : "",
      power == Startup::Power::throws ? "throw"
                                      : "change the input, the position or the start rule");
  const Source& source =
      (right.startup.code.empty() ? versions.left : versions.right)->grammar().source();
  for (Verdict& verdict : verdicts) {
    if (auto* unknown = std::get_if<Unknown>(&verdict)) {
      if (is_edited || power == Startup::Power::steers) unknown->bound.reset();
    } else if (std::holds_alternative<Equivalent>(verdict) ? is_edited
                                                           : power == Startup::Power::steers) {
      verdict = Unknown{.reason = displayable(source.name()) + ": " + cause, .cause = cause};
    }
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
  apply_startup(versions, verdicts);
  add_purity(versions, goals, verdicts, options, budget);
  if (!goals.empty() &&
      (versions.left->grammar().has_wrappers() || versions.right->grammar().has_wrappers()))
    ActionConditions(versions, versions.are_marked(goals.front()), options, budget)
        .apply(goals, verdicts);
  for (std::size_t i = 0; i < goals.size() && !options.assume_pure; ++i) {
    if (!assumptions_of(verdicts[i]).empty())
      verdicts[i] = for_want_of_purity(versions, goals[i], verdicts[i]);
  }
}

}  // namespace lpeg
