// The expressions that depend on more than the input that is left: on pest's stack, on what came
// before, or on the user's code. The marks that make a parse tree are among them too.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/text.h"
#include "engine/grammar/mark.h"
#include "engine/grammar/outcomes.h"

namespace lpeg {

struct Operation {
  enum class Kind : std::uint8_t {
    at_start,      ///< SOI
    push,          ///< Matches its child, and pushes the text that it consumed.
    push_literal,  ///< Pushes `text`.
    peek,
    pop,
    drop,
    peek_all,  ///< From the top to the bottom.
    pop_all,
    peek_slice,  ///< From `first` up to `last`. Negative numbers count from the top.
    predicate,   ///< The code `text`, which reads `labels`.
    label,       ///< Matches its child, and gives what it consumed the name `labels[0]`.
    scope,       ///< Matches its child, and then forgets the labels in it.
    mark,        ///< Does nothing but record `mark`, with `text` and `labels`.
  };

  Kind kind{};
  Text text{};
  std::vector<std::string> labels{};
  std::int64_t first = 0;
  std::optional<std::int64_t> last{};
  Mark mark{};

  bool is_mark() const { return kind == Kind::mark; }
  bool is_about_code() const { return kind >= Kind::predicate && !is_mark(); }
  /// Whether it panics on an empty stack.
  bool needs_entry() const { return kind == Kind::peek || kind == Kind::pop; }
  /// Of one without a child.
  Outcomes outcomes() const;
  /// For the user: "pest's stack (POP)".
  std::string name() const;

  /// On a stack of `size` entries, counted from the bottom: those whose text it matches, in order.
  /// Nothing if it fails whatever the input is.
  std::optional<std::vector<std::size_t>> entries_matched(std::size_t size) const;
  std::size_t entries_removed(std::size_t size) const;

  auto operator<=>(const Operation&) const = default;
};

}  // namespace lpeg
