#include "proofs/equiv/trees.h"

#include <algorithm>

#include "engine/base/errors.h"
#include "proofs/equiv/spot_check.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

std::string obstacle_to_trees(const Versions& versions) {
  const auto kind = [](const ClassifiedGrammar& owner) {
    const TreeKind own = owner.grammar().traits().trees;
    return own == TreeKind::spans ? TreeKind::rules : own;
  };
  if (kind(*versions.left) == TreeKind::none || kind(*versions.right) == TreeKind::none)
    return "a regex has no parse tree";
  return kind(*versions.left) == kind(*versions.right)
             ? ""
             : "the two engines make different kinds of tree";
}

/// An input on which the lengths differ also has different trees, but a shorter input may differ in
/// its trees alone. Returns the shorter of the two witnesses.
Verdict shortest_of(Different consumed, const Verdict& on_trees) {
  const std::size_t length = consumed.length();
  const auto* found = std::get_if<Different>(&on_trees);
  if (found != nullptr && found->length() < length &&
      found->answers.size() <= consumed.answers.size())
    return *found;
  const auto* unknown = std::get_if<Unknown>(&on_trees);
  consumed.shortest = length == 0 ||
                      (found != nullptr && found->shortest && found->answers.empty()) ||
                      (unknown != nullptr && unknown->bound >= length - 1);
  return consumed;
}

Verdict combined(const Verdict& known, Verdict on_trees, Mode mode) {
  if (const auto* different = std::get_if<Different>(&known)) {
    if (std::holds_alternative<Equivalent>(on_trees))
      throw Disagreement("the trees are proved equal, though the rules consume different lengths");
    return shortest_of(*different, on_trees);
  }
  const auto* recognition = std::get_if<Equivalent>(&known);
  if (const auto* found = std::get_if<Different>(&on_trees);
      found != nullptr && recognition != nullptr && found->consumes_otherwise(mode))
    throw Disagreement("the rules are proved equivalent, but differ on " + quote(found->witness));
  auto* proof = std::get_if<Equivalent>(&on_trees);
  if (proof == nullptr) return on_trees;
  if (recognition == nullptr) return known;
  if (proof->assumes.empty()) proof->assumes = recognition->assumes;
  return on_trees;
}

}  // namespace

TreeComparison::TreeComparison(const Versions& versions, const Budget& budget)
    : obstacle_(budget.deadline().value_or(obstacle_to_trees(versions))) {
  if (!obstacle_.empty()) return;
  try {
    marked_ = {std::make_shared<const ClassifiedGrammar>(versions.left->grammar().with_marks()),
               std::make_shared<const ClassifiedGrammar>(versions.right->grammar().with_marks())};
    code_.emplace(marked_);
  } catch (const InputError&) {
    obstacle_ = "the grammar is too large or too deep for its trees to be compared";
  }
}

RulePair TreeComparison::marked(RulePair pair) const {
  return {marked_.left->grammar()[pair.left].marked.value(),
          marked_.right->grammar()[pair.right].marked.value()};
}

std::vector<Verdict> TreeComparison::run(const std::vector<RulePair>& goals,
                                         const std::vector<Verdict>& known,
                                         const EquivOptions& options, Budget& budget,
                                         const Progress& progress) const {
  std::vector<Verdict> verdicts(goals.size(), Unknown{obstacle_});
  std::vector<std::size_t> positions;
  std::vector<RulePair> open;
  for (std::size_t i = 0; i < goals.size() && code_; ++i) {
    if (!options.trees && !std::holds_alternative<Equivalent>(known[i])) {
      verdicts[i] = Unknown{"trees are compared only if the accepted text is proved the same"};
    } else if (std::optional<Unknown> edited = code_->reached_by(goals[i])) {
      verdicts[i] = std::move(*edited);
    } else {
      positions.push_back(i);
      open.push_back(marked(goals[i]));
    }
  }
  if (!open.empty()) {
    std::vector<Verdict> found = compare_rules(marked_, open, options, budget, progress);
    for (std::size_t i = 0; i < open.size(); ++i) verdicts[positions[i]] = std::move(found[i]);
  }
  Budget replaying = budget.without_step_limit();
  for (std::size_t i = 0; i < goals.size(); ++i) {
    verdicts[i] = with_trees(goals[i], combined(known[i], std::move(verdicts[i]), options.mode),
                             options.mode, replaying);
  }
  return verdicts;
}

Verdict TreeComparison::with_trees(RulePair goal, Verdict verdict, Mode mode,
                                   Budget& budget) const {
  auto* found = std::get_if<Different>(&verdict);
  if (found == nullptr || !code_ || !is_modelled(marked_.worst_class(marked(goal)))) return verdict;
  const std::string limit = limit_met([&] {
    Budget share = budget.share(1);
    share.check();
    found->trees = std::make_shared<const TreePair>(trees_on(
        marked_.left_of(marked(goal)), marked_.right_of(marked(goal)), *found, mode, share));
  });
  if (found->consumes_otherwise(mode)) return verdict;
  if (!limit.empty()) return Unknown{limit};
  if (std::optional<Unknown> edited = code_->shown_in(*found->trees)) return std::move(*edited);
  return verdict;
}

void TreeComparison::confirm(std::vector<RulePair> pairs, Mode mode, const Limits& limits) const {
  for (RulePair& pair : pairs) pair = marked(pair);
  if (!pairs.empty()) SpotCheck(marked_).confirm(pairs, mode, limits);
}

std::set<std::string_view> TreeComparison::rules_run(RulePair pair, const Different& different,
                                                     Budget& budget) const {
  std::set<std::string_view> names;
  for (const Operand& side : {marked_.left_of(marked(pair)), marked_.right_of(marked(pair))}) {
    const Grammar& grammar = side.grammar();
    names.insert(grammar[side.rule].name);
    const auto note = [&](ExprId id, Consumed stop) {
      if (stop && grammar[id].kind == ExprKind::call)
        names.insert(grammar[grammar.callee_of(id)].name);
    };
    observe(side, different, note, budget);
  }
  return names;
}

}  // namespace lpeg
