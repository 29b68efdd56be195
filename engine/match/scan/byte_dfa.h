// A matcher on bytes, with UTF-8 built in, that gives the consumed length without backtracking.
//
// It is made from a minimal consume-mode DFA. Its states pair that DFA's main state with the one
// candidate for the stop that is still open, if any (see match/lazy_matcher.cpp), and one register,
// the mark, holds that candidate's position. Nearly all real rules need no more than one.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/base/budget.h"
#include "engine/dfa/dfa.h"
#include "engine/match/scan/skip.h"

namespace lpeg {

using Byte = std::uint8_t;

struct ByteDfa {
  /// The offset of a state's row in `table`.
  using State = std::uint32_t;

  /// Where the match stops, if it ends in some state or the input does.
  enum class Stop : std::uint8_t { none, back, at_mark, invalid };
  struct Row {
    Stop stop = Stop::none;
    /// For Stop::back and for a state that sets the mark: how many bytes before the position.
    std::uint8_t back = 0;
    /// The state of the automaton over symbols, if this one is between two symbols.
    std::optional<std::uint32_t> base{};
    bool has_candidate = false;
  };

  std::array<Byte, 256> classes{};
  std::uint32_t row_shift = 0;
  std::vector<State> table{};
  std::vector<Row> rows{};
  State start = 0;
  // States are ordered, so that one comparison tells their kind: plain ones, those that set the
  // mark, plain ones that most text does not leave, and those that end the match.
  State first_marking = 0;
  State first_run = 0;
  State first_final = 0;
  /// For each state from `first_run` on, the ASCII bytes that do not leave it.
  std::vector<AsciiSet> runs{};
  /// For each base state, its plain state.
  std::vector<State> plain_of_base{};

  State next(State state, Byte byte) const { return table[state + classes[byte]]; }
  const Row& row(State state) const { return rows[state >> row_shift]; }
};

/// Nothing if two candidates can be open at once. Over UTF-16 it reads each code unit as UTF-8
/// would a code point of that number.
std::optional<ByteDfa> make_byte_dfa(const Dfa& minimal, Budget& budget);

}  // namespace lpeg
