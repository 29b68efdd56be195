// Keeps long ordered choices out of BDDs.
//
// A list of n keywords is the formula `t1 ? v1 : t2 ? v2 : …`. Its BDD is small only if the
// variables are in that order, so of two versions of the list one is quadratic. But a BDD does not
// know that keywords with different first letters exclude each other, and a step does: it leaves
// only a short list. So a long choice is one variable in BDDs, and is stepped as a formula.
//
// Two variables may then be the same function. That costs a search some pairs, never its result,
// and a certificate has the formulas in place of the variables.
#pragma once

#include <optional>
#include <vector>

#include "engine/bfa/bfa.h"

namespace lpeg {

class LongChoices {
 public:
  explicit LongChoices(const Bfa& bfa) : bfa_(bfa) {}

  /// A new variable for `f`, if that is a long choice. It comes after all the states.
  std::optional<StateId> add(Formula f);

  bool has(StateId variable) const { return index_of(variable) >= bfa_.states.size(); }
  Formula formula_of(StateId variable) const { return choices_[position_of(variable)].formula; }

  /// One state for each guard that the choice tests.
  const std::vector<StateId>& guarded_states(StateId variable);

 private:
  struct Choice {
    Formula formula;
    std::vector<StateId> guarded_states{};
  };

  std::size_t position_of(StateId variable) const {
    return index_of(variable) - bfa_.states.size();
  }
  std::uint32_t length_of(Formula f);

  const Bfa& bfa_;
  IdVector<Formula, std::uint32_t> lengths_;
  std::vector<Choice> choices_;
};

}  // namespace lpeg
