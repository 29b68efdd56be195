// The part of lowering that writes marks.
#pragma once

#include "engine/dialects/common/survey.h"

namespace lpeg {

/// Whether an expression makes its marks in the place where it stands.
enum class Marking : std::uint8_t { off, on, hidden };

class Marker {
 public:
  Marker(const Draft& draft, const RuleIndex& rules, Grammar& grammar);

  /// The one that a rule is to be lowered with. It is `off` if the rule would make no marks anyway.
  Marking for_call(const DraftRule& rule, Marking caller, bool skips) const;
  Marking for_white_space(Marking around) const;

  /// What `lower_inside` gives, with the marks of `shapings` around it.
  ExprId mark(std::span<const Shaping> shapings, Marking marking, Span span,
              const std::function<ExprId(Marking)>& lower_inside);

  std::vector<Action> actions_of(const DraftRule& rule) const;

 private:
  const Draft& draft_;
  Grammar& grammar_;
  IdVector<NodeId, bool> makes_marks_;
  IdVector<NodeId, bool> reveals_;
  Marking dropped_ = Marking::off;  // For what has no value.
};

}  // namespace lpeg
