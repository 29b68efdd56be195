// The two families of `.peg` files.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// peg(1), or with `leg` leg(1).
Draft read_peg_leg(const SourcePtr& source, Alphabet alphabet, bool leg);

struct PeglibReading {
  Draft draft;
  /// Whether the file uses something that only cpp-peglib has.
  bool certain;
  std::optional<Span> doubtful_escape;
};

/// Thrown where the file turns out to hold an action, which cpp-peglib has not.
struct FoundAction {
  Span span;
};

PeglibReading read_cpp_peglib(const SourcePtr& source, Alphabet alphabet);

}  // namespace lpeg
