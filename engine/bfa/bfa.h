// A Boolean finite automaton. A state stands for a claim about the rest of the input: "the next
// symbol is in my set, and after it `next` holds". So every state is false at the end of the input,
// and the paper's sets F and P are empty.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/bfa/formula.h"
#include "engine/bfa/letters.h"

namespace lpeg {

/// One of the distinct sets that the states of a BFA test.
enum class GuardId : std::uint32_t {};

struct Guard {
  SymbolSet symbols;
  std::vector<Letter> letters;  ///< Sorted.
};

/// Where a state's `next` is to hold: after the next symbol, or where some opaque term stops. The
/// latter kind of state is true only if that term succeeds. Only proofs/recursion meets it.
enum class Branch : std::uint32_t {};
constexpr Branch kNextSymbol{0};
/// A state that may be true or false anywhere, also at the end of the input.
constexpr Branch kFreeTest{0xFFFFFFFF};

struct BfaState {
  Branch branch = kNextSymbol;
  GuardId guard{};
  Formula next = kFalse;       ///< δ on the letters of the guard. On other classes it is false.
  Formula on_marker = kFalse;  ///< δ on the marker.
};

struct Bfa {
  Formulas formulas;
  Letters letters;
  IdVector<GuardId, Guard> guards{};
  /// In an order that keeps BDDs small.
  IdVector<StateId, BfaState> states{};
  /// The paper's f⁰, for each expression that the automaton was built from.
  std::vector<Formula> initial{};
  /// In consume mode, the function "the marker stands here": the last continuation.
  Formula stop = kTrue;

  Formula delta(StateId state, Letter letter) const {
    const BfaState& q = states[state];
    if (letter == letters.marker()) return q.on_marker;
    return guards[q.guard].symbols.contains(letters.symbols(letter).first()) ? q.next : kFalse;
  }

  /// The paper's δ(f, a) = f(δ(q1, a), …, δ(qn, a)), by substitution alone.
  Formula step(Formula f, Letter letter) {
    return formulas.substitute(formulas, f, [&](StateId q) { return delta(q, letter); });
  }
};

}  // namespace lpeg
