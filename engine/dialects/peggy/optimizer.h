// Peggy merges neighbouring alternatives of one symbol each into a class, also through calls, and
// that class does not always match what they do. Nor does the regex that it writes for a class.
#pragma once

#include <vector>

#include "engine/dialects/common/draft.h"

namespace lpeg {

struct PeggyDeparture {
  Span span;  ///< Of the class, or the alternatives that are merged.
  Symbol example;
  /// The code units of `example` that they consume; 0 if they fail.
  std::size_t as_written;
  std::size_t as_merged;
  bool is_octal;  ///< The cause is a digit after U+0000.
};

/// The manual does not say how `i` folds, so the merged literals of `draft` are made to fold as the
/// class does.
void merge_as_peggy(Draft& draft);

/// Does the same, and returns the places that still change the meaning in Peggy 5.1.1.
std::vector<PeggyDeparture> peggy_departures(Draft& draft);

}  // namespace lpeg
