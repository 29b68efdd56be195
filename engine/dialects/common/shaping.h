// What a reader says of the tree that a node or a rule makes. Lowering turns it into the marks of
// engine/grammar/mark.h, if they are asked for.
#pragma once

#include <string>
#include <vector>

#include "engine/base/source.h"
#include "engine/grammar/mark.h"

namespace lpeg {

struct Shaping {
  enum class Kind : std::uint8_t {
    around,      ///< Mark::open, the node, and `mark`.
    instead,     ///< The same, and the node makes no marks.
    after,       ///< The node, and `mark`.
    quiet,       ///< The node makes no marks. Where trees are values, this is `hide`.
    hide,        ///< It makes none, except inside a `reveal`. So does an atomic rule of pest.
    reveal,      ///< With Mark::only_label, a value that was hidden is dropped again.
    unmodelled,  ///< Its tree is not known. `text` says why.
  };

  Kind kind;
  Mark mark{};
  Text text{};
  std::vector<std::string> labels{};
  Span code{};  ///< For an action: where it stands.

  static Shaping unmodelled(std::string_view why) {
    return {Kind::unmodelled, {}, decode(why).text};
  }
  static Shaping as_text() { return {Kind::instead, Mark::text}; }
};

/// Innermost first.
using Shapings = std::vector<Shaping>;

}  // namespace lpeg
