// The continuations of Π: lists of what remains to be matched. Equal lists have one id, which is
// how Π shares them.
#pragma once

#include <cstdint>
#include <optional>
#include <tuple>

#include "engine/base/interner.h"
#include "engine/grammar/regex.h"

namespace lpeg {

/// Facts about the symbol before the current position, as bits.
using Behind = std::uint8_t;
constexpr Behind kAtStart = 1;
constexpr Behind kAfterNewline = 2;
constexpr Behind kAfterWord = 4;

class RegexContinuations {
 public:
  enum class Id : std::uint32_t {};

  enum class Task : std::uint8_t {
    succeed,
    expect_end,
    match,       ///< Match `node`, of which `done` items, branches or turns are behind us.
    end_turn,    ///< A turn of the unbounded loop `node` ends here.
    next_turn,   ///< Decide between one more turn of the unbounded loop `node` and the rest.
    end_atomic,  ///< An atomic group ends here.
  };

  struct Frame {
    Task task;
    RegexId node{};
    std::uint32_t done = 0;
    Id rest{};
    auto key() const { return std::tuple(task, node, done, rest); }
  };

  static constexpr Id kSucceed{0};
  static constexpr Id kExpectEnd{1};

  explicit RegexContinuations(const Regex& regex);

  Id push(Task task, RegexId node, Id rest, std::uint32_t done = 0);
  Frame operator[](Id id) const { return frames_[id]; }

  /// Whether some way through `node` consumes nothing.
  bool nullable(RegexId node) const { return heads_[node].front().nullable; }
  /// The facts that `id` may ask for before it consumes a symbol.
  Behind observed(Id id) const { return observed_[id]; }
  /// `id` cut off at the end of the innermost atomic group, if it is inside one.
  std::optional<Id> rest_of_atomic(Id id);

 private:
  Interner<Id, Frame> frames_;
  IdVector<Id, Behind> observed_;
  IdVector<Id, bool> in_atomic_;

  // For each node, and for a concatenation each of its suffixes: can it be empty, and what does it
  // observe before it consumes?
  struct Head {
    bool nullable = true;
    Behind observed = 0;
  };
  IdVector<RegexId, std::vector<Head>> heads_;
};

}  // namespace lpeg
