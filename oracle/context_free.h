// The reference semantics of ABNF: Earley's recognizer, on expressions as they stand.
//
// An *item* says that an expression which began at some position has come so far: past some items
// of a sequence, or some turns of a loop. For each position it collects all items that can hold
// there. It takes left recursion, empty turns and ambiguity, in at most cubic time.
#pragma once

#include "oracle/interpreter.h"

namespace lpeg::oracle {

/// An expression that has matched as a part of the result, so not inside a predicate or a branch
/// that was given up.
struct Match {
  ExprId expr;
  Span span;             ///< In the input.
  std::uint32_t parent;  ///< Its index. The root's is its own, 0.
};

struct Recognition {
  /// One derivation of the whole input, each match before its children. Empty if there is none.
  std::vector<Match> matches{};
  /// There might be one through something that is unsupported.
  bool has_met_unsupported = false;
  Furthest furthest{};
};

/// `expr` must reach no predicate, operation or undefined rule.
Recognition recognize(const Grammar& grammar, ExprId expr, TextView input, Budget& budget);

}  // namespace lpeg::oracle
