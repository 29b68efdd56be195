// The terms for pest's stack, SOI and semantic predicates.
//
// A proof knows nothing of what these do, only that the same one does the same in the same *place*:
// at the same position, with the same stack and labels. So each is an unknown that both sides
// share. `PUSH("a") ~ (x | y) ~ POP` and `PUSH("a") ~ (y | x) ~ POP` are then equivalent if the two
// choices are. For a predicate that is what --assume-pure assumes.
#pragma once

#include <map>

#include "engine/bfa/terms.h"

namespace lpeg {

class OperationTerms {
 public:
  explicit OperationTerms(Terms& terms) : terms_(terms) {}

  /// For an operation without a child, such as POP.
  TermId term_for(const Operation& operation);
  /// For one whose child is `child`. Two share their unknown if they have the same `identity`,
  /// which must be a term that means the same as the child.
  TermId term_for(const Operation& operation, TermId child, TermId identity);

 private:
  Terms& terms_;
  std::map<std::pair<Operation, TermId>, TermId> known_;
};

}  // namespace lpeg
