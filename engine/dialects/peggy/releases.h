// The releases that changed what a grammar means. Peggy goes on from PEG.js 0.10 with 1.0.
#pragma once

#include "engine/grammar/traits.h"

namespace lpeg::peggy {

/// `@` picks an item.
constexpr Version kPlucks{1, 1, 0};
/// From this until kCodePoints, `[^]` is taken for a class of nothing, which never matches.
constexpr Version kInference{1, 2, 0};
/// `e|2..3|`.
constexpr Version kRanges{3, 0, 0};
/// Neighbouring alternatives of one symbol each are merged into a class.
constexpr Version kMerges{4, 0, 0};
constexpr Version kImports{4, 0, 0};
/// A class can go by code point: it has the flag `u`, `\p{…}`, or a symbol above U+FFFF.
constexpr Version kCodePoints{5, 0, 0};
/// A short class that heeds case becomes comparisons, and no longer a regex.
constexpr Version kComparisons{5, 1, 1};

}  // namespace lpeg::peggy
