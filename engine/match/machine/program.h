// The code of a parsing machine in the manner of LPeg's, whose regular parts can be DFAs.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/grammar/classify.h"
#include "engine/match/scan/byte_matcher.h"

namespace lpeg {

enum class Opcode : std::uint8_t {
  byte,         ///< Match the byte `argument`.
  set,          ///< Match a byte of a set.
  symbol,       ///< The same for ASCII, or else match a symbol of the set numbered `target`.
  span,         ///< Skip bytes of a set.
  dfa,          ///< Match with a DFA.
  test,         ///< Jump unless the next byte is in a set.
  choice,       ///< Push a way back: on failure, jump with the position as it is now.
  test_choice,  ///< `test`, and then `choice`.
  commit,       ///< Drop that, and jump.
  fail_twice,   ///< Drop that, and fail.
  fail,
  jump,
  call,
  ret,
  end,
};

struct Instruction {
  Opcode opcode;
  std::uint32_t argument = 0;  ///< A byte, or an index into one of the program's tables.
  std::uint32_t target = 0;
};

using ByteSet = std::array<bool, 256>;

struct Program {
  Alphabet alphabet;
  std::vector<Instruction> code{};
  std::vector<ByteSet> byte_sets{};
  std::vector<SymbolSet> symbol_sets{};
  std::vector<ByteMatcher> dfas{};
  std::size_t subroutines = 0;
};

enum class UseDfas : std::uint8_t { no, yes };

/// For any well-formed rule. A regular part whose DFA would be large is compiled like the rest.
Program compile_program(const Operand& operand, UseDfas use_dfas, Budget& budget);

/// Its stack is bounded by the budget's memory. If it finds itself repeating work, it starts again
/// and remembers the result of each call, so that no grammar takes exponential time.
ByteLength run_program(const Program& program, std::string_view input, Budget& budget);

}  // namespace lpeg
