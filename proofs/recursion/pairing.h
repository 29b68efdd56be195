// Guesses which rule of one grammar is which rule of the other: its *partner*. If `expr` has become
// `sum` and both are called from the same place in `top`, they are partners. A wrong guess costs a
// proof, never a verdict.
#pragma once

#include <map>
#include <vector>

#include "engine/grammar/classify.h"

namespace lpeg {

struct RulePair {
  RuleId left;
  RuleId right;
  auto operator<=>(const RulePair&) const = default;
};

struct Versions {
  std::shared_ptr<const ClassifiedGrammar> left;
  std::shared_ptr<const ClassifiedGrammar> right;

  Operand left_of(RulePair pair) const { return {left, pair.left}; }
  Operand right_of(RulePair pair) const { return {right, pair.right}; }
  RuleClass worst_class(RulePair pair) const {
    return std::max(left->class_of(pair.left), right->class_of(pair.right));
  }
  /// Then they agree only if their trees do.
  bool are_marked(RulePair pair) const {
    return left->grammar().is_marked(pair.left) && right->grammar().is_marked(pair.right);
  }
  bool is_edited(RulePair pair) const {
    return left->grammar()[pair.left].tokens != right->grammar()[pair.right].tokens;
  }
  Alphabet alphabet() const { return common_alphabet({left, {}}, {right, {}}); }
};

/// The `variant` of a helper that a translation has made up, such as a state of an automaton. A
/// wrong partner would cost the proof of its callers, so it gets none and is always opened.
constexpr std::uint32_t kNeverPaired = ~0U;

/// For rules on the left, a rule on the right.
using Partners = std::map<RuleId, RuleId>;

/// `goals`, then rules of the same name, then the others in the order in which partners call them.
Partners pair_by_name(const Versions& versions, const std::vector<RulePair>& goals);
/// `goal`, then by the order of calls alone.
Partners pair_by_place(const Versions& versions, RulePair goal);

}  // namespace lpeg
