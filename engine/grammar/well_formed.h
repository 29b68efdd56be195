// Ford's well-formedness: a grammar without these faults ends on every input.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "engine/grammar/calls.h"
#include "engine/grammar/grammar.h"

namespace lpeg {

enum class FaultKind : std::uint8_t {
  undefined_rule,
  duplicate_rule,
  left_recursion,
  nullable_loop
};

struct Fault {
  FaultKind kind;
  RuleId rule;  ///< The rule that holds it.
  ExprId expr;  ///< The call or loop at fault; the body of a duplicate rule.
  Span span;
  /// False if it is a fault only where an operation consumes nothing, as `PEEK*` is.
  bool is_sure = true;
};

/// The faults that stand in `rule` itself, leaving aside the rules it calls.
std::vector<Fault> find_faults(const Grammar& grammar, const Calls& calls, RuleId rule);

/// Whether the grammar's own engine gives a meaning to `fault`.
inline bool is_allowed(const Grammar& grammar, const Fault& fault) {
  return !fault.is_sure ||
         (fault.kind == FaultKind::left_recursion && grammar.traits().allows_left_recursion);
}

/// The cause in words. It searches the grammar, so ask only for the faults that will be shown.
std::string describe(const Grammar& grammar, const Calls& calls, const Fault& fault);

}  // namespace lpeg
