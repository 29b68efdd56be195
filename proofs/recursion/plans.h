// Which calls to open, that is, to replace by their bodies, when two rules are compared. Too few
// hide why they agree; too many put the two sides out of step. `S <- A 'x'` against
// `S <- '(' S ')' 'x'` needs A opened, and S left alone. A *plan* is one such selection, and they
// are tried the cheapest first.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "engine/base/budget.h"
#include "proofs/recursion/pairing.h"

namespace lpeg {

/// Rules without a partner are always opened.
struct Plan {
  bool opens_regular = false;
  std::set<RuleId> rules{};           ///< Rules on the right, each opened along with its partners.
  std::optional<ExprId> left_call{};  ///< One call to open once, on one side.
  std::optional<ExprId> right_call{};
  /// Where the left rule calls itself, put the right rule's body. That proves `A <- x A*` equal to
  /// `A <- x+`, since `x (x+)*` is `x+`.
  bool recurses_into_right = false;
};

/// The plans to try after the one that opens nothing.
std::vector<Plan> plans_for(const Versions& versions, const Partners& partners, RulePair pair,
                            const Budget& budget);

}  // namespace lpeg
