// From a regular term to its matcher on bytes.
#pragma once

#include <optional>

#include "engine/bfa/terms.h"
#include "engine/match/scan/byte_matcher.h"

namespace lpeg {

/// Nothing if it does not fit the budget, or needs more than one candidate.
std::optional<ByteMatcher> try_byte_matcher(Terms& terms, TermId term, Budget& budget);

}  // namespace lpeg
