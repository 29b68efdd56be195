#include "proofs/equiv/edited_code.h"

#include <algorithm>
#include <map>

#include "engine/grammar/fixpoint.h"

namespace lpeg {
namespace {

std::map<TextView, std::set<std::string_view>> rules_by_code(const Grammar& grammar) {
  std::map<TextView, std::set<std::string_view>> rules;
  for (const RuleId rule : grammar.definitions()) {
    for (const Action& action : grammar[rule].actions)
      rules[action.code].insert(grammar[rule].name);
  }
  return rules;
}

/// For each rule, the place of an action that it reaches and that `is_wanted`.
IdVector<RuleId, std::optional<Span>> find_actions(
    const ClassifiedGrammar& owner, const std::function<bool(const Action&)>& is_wanted) {
  const Grammar& grammar = owner.grammar();
  return find_reached<Span>(grammar, owner.calls().all(), [&](RuleId rule) {
    const std::vector<Action>& own = grammar[grammar[rule].origin.value_or(rule)].actions;
    const auto action = std::ranges::find_if(own, is_wanted);
    return action == own.end() ? std::nullopt : std::optional(action->span);
  });
}

Unknown edited_at(const ClassifiedGrammar& owner, Span span) {
  const std::string place = owner.grammar().source().place(span);
  return {.reason = place + ": this action is edited, and what code does is not analysed",
          .cause = "it reaches edited code at " + place};
}

}  // namespace

EditedCode::EditedCode(const Versions& versions)
    : left_(survey(versions.left, versions.right->grammar())),
      right_(survey(versions.right, versions.left->grammar())),
      reaches_action_(find_actions(*versions.right, [](const Action&) { return true; })) {}

EditedCode::Side EditedCode::survey(const std::shared_ptr<const ClassifiedGrammar>& owner,
                                    const Grammar& other) {
  const Grammar& grammar = owner->grammar();
  auto ours = rules_by_code(grammar);
  auto theirs = rules_by_code(other);
  Side side{owner};
  side.reaches_new_code =
      find_actions(*owner, [&](const Action& action) { return !theirs.contains(action.code); });
  for (const RuleId rule : grammar.definitions()) {
    for (const auto& [code, span] : grammar[rule].actions) {
      if (!theirs[code].contains(grammar[rule].name) &&
          std::ranges::includes(ours[code], theirs[code]))
        side.edited.insert(span);
    }
  }
  return side;
}

std::optional<Unknown> EditedCode::reached_by(RulePair pair) const {
  if (const auto span = right_.reaches_new_code[pair.right]) return edited_at(*right_.owner, *span);
  if (const auto span = left_.reaches_new_code[pair.left]) return edited_at(*left_.owner, *span);
  const Grammar& grammar = right_.owner->grammar();
  const std::optional<Span> action = reaches_action_[pair.right];
  if (!action || left_.owner->grammar().traits().prelude == grammar.traits().prelude)
    return std::nullopt;
  const std::string cause = "the code outside the rules is edited";
  return Unknown{
      .reason = grammar.source().place(*action) + ": " + cause + ", and this action may use it",
      .cause = cause};
}

std::optional<Unknown> EditedCode::shown_in(const TreePair& trees) const {
  for (const auto& [side, tree] :
       {std::pair(&right_, &trees.right), std::pair(&left_, &trees.left)}) {
    if (!*tree) continue;
    for (const oracle::TreeNode& node : (*tree)->nodes) {
      if (side->edited.contains(node.place)) return edited_at(*side->owner, node.place);
    }
  }
  return std::nullopt;
}

std::vector<std::string> EditedCode::places_in(RulePair pair) const {
  std::vector<std::string> places;
  for (const auto& [side, rule] : {std::pair(&right_, pair.right), std::pair(&left_, pair.left)}) {
    const Grammar& grammar = side->owner->grammar();
    for (const Action& action : grammar[rule].actions) {
      if (side->edited.contains(action.span)) places.push_back(grammar.source().place(action.span));
    }
    if (!places.empty()) break;
  }
  return places;
}

}  // namespace lpeg
