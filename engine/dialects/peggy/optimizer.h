// Peggy merges neighbouring alternatives of one symbol each into a class, also through calls, and
// that class does not always match what they do. Nor does the regex that it, or PEG.js, writes for
// a class.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// Adds the departures. The manual does not say how `i` folds, so it is no departure that merged
/// literals fold as a class does: those are changed in place.
void optimize_as_peggy(Draft& draft);

}  // namespace lpeg
