// Ford's abstract interpretation of a PEG: for each expression, whether it may succeed and consume
// nothing, may succeed and consume something, and may fail. "May" errs on the side of yes, so a
// "no" is a proof, for an expression that reaches nothing unsupported or undefined.
#pragma once

#include <cstdint>

#include "engine/base/ids.h"

namespace lpeg {

class Grammar;
class RuleGraph;
enum class ExprId : std::uint32_t;

struct Outcomes {
  bool empty = false;
  bool consumes = false;
  bool fails = false;

  bool succeeds() const { return empty || consumes; }
  bool operator==(const Outcomes&) const = default;
};

/// What an `Operation` without a child is taken to do.
enum class Operations : std::uint8_t { as_they_are, as_symbols };

/// The least solution, for every expression of every rule. `calls` holds all calls of `grammar`.
IdVector<ExprId, Outcomes> find_outcomes(const Grammar& grammar, const RuleGraph& calls,
                                         Operations operations);

}  // namespace lpeg
