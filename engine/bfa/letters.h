// The letters of an automaton: classes of symbols that it does not tell apart and, in consume mode,
// the marker that stands where the match stops.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "engine/base/budget.h"
#include "engine/base/ids.h"
#include "engine/grammar/mode.h"
#include "engine/grammar/symbol_set.h"

namespace lpeg {

/// Stands for the end of the input where a step can be taken there. See `Terms::new_step`.
constexpr Symbol kPastTheEnd = kMaxCodePoint + 1;
/// From here on, a symbol stands for a mark. See proofs/recursion/traces.h.
constexpr Symbol kFirstMark = kPastTheEnd + 1;

enum class Letter : std::uint32_t {};

class Letters {
 public:
  /// `classes` partition the alphabet and are ordered by their first symbols.
  Letters(std::vector<SymbolSet> classes, Alphabet alphabet, Mode mode);

  /// The fewest classes such that each of `sets` is a union of them.
  static Letters separating(const std::vector<SymbolSet>& sets, Alphabet alphabet, Mode mode,
                            Budget& budget);

  Alphabet alphabet() const { return alphabet_; }
  Mode mode() const { return mode_; }
  bool has_marker() const { return mode_ == Mode::consume; }

  std::size_t size() const { return classes_.size() + (has_marker() ? 1 : 0); }
  /// The classes, then the marker if there is one.
  IdRange<Letter> all() const { return IdRange<Letter>(size()); }
  IdRange<Letter> classes() const { return IdRange<Letter>(classes_.size()); }
  Letter marker() const { return id_at<Letter>(classes_.size()); }

  const SymbolSet& symbols(Letter letter) const { return classes_[index_of(letter)]; }
  Letter letter_of(Symbol c) const { return c <= kMaxByte ? low_[c] : search(c); }
  /// The classes that make up `set`, in order.
  std::vector<Letter> within(const SymbolSet& set, Budget& budget) const;

  bool operator==(const Letters&) const = default;

 private:
  Letter search(Symbol c) const;

  std::vector<SymbolSet> classes_;
  Alphabet alphabet_;
  Mode mode_;
  std::vector<std::pair<Symbol, Letter>> range_ends_;
  std::array<Letter, kMaxByte + 1> low_{};
};

}  // namespace lpeg
