// Whose grammar it is, and what that engine does besides matching.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/grammar/mark.h"

namespace lpeg {

/// Major, minor and patch.
using Version = std::array<std::uint32_t, 3>;

/// One release of a parser generator, which fixes what a file means.
struct Engine {
  /// The name of its row in engine/dialects/table.cpp. Empty for text that is in no file.
  std::string_view dialect{};
  Version version{};
  /// Whether the dialect's optional feature is on: pest's grammar-extras.
  bool extras = false;
  /// Read the engine's syntax, but leave out where it departs from what the text says.
  bool as_written = false;

  bool operator==(const Engine&) const = default;
};

/// Code outside the rules that takes part in every parse, such as `input = input.trim()` in an
/// initializer of Peggy.
struct Startup {
  enum class Power : std::uint8_t {
    none,
    throws,  ///< It may end the parse before any rule runs.
    steers,  ///< It may change the input, the position or the start rule.
  };
  Power power = Power::none;
  std::string code{};  ///< With all that it depends on. Empty if there is none.

  bool operator==(const Startup&) const = default;
};

struct Traits {
  Engine engine{};
  /// As a verdict names it: "pest 2.5.2". Empty if the grammar is no engine's.
  std::string engine_name{};

  /// False where a program names the rule to start from.
  bool starts_at_first_rule = true;
  /// A rule of this name is the start rule, wherever it stands.
  std::string_view start_name{};
  /// The engine calls the rules of these names by itself.
  std::vector<std::string_view> implicit_rules{};
  bool allows_left_recursion = false;
  /// Its choices have no order and its loops may stop early, as in ABNF. It is then no PEG.
  bool is_context_free = false;
  /// An unsupported construct can see more of other rules than what they consume: their shape or
  /// captures, or what their actions and the code in `prelude` computed.
  bool has_state = false;
  std::string prelude{};
  Startup startup{};
  TreeKind trees = TreeKind::none;

  bool operator==(const Traits&) const = default;
};

}  // namespace lpeg
