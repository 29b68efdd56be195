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

// These changed which files it takes.
/// `{{ … }}` may stand before the initializer.
constexpr Version kTopLevelCode{1, 1, 0};
/// The reserved words of strict mode are refused as labels; then also `arguments` and `eval`.
constexpr Version kStrictWords{1, 2, 0};
constexpr Version kNoEval{3, 0, 0};
/// No name begins with `$`, and several semicolons may end a rule.
constexpr Version kNoDollarNames{3, 0, 1};
constexpr Version kManySemicolons{3, 0, 1};
constexpr Version kLoopsInSeparators{3, 0, 1};
/// White space may follow `@label:`.
constexpr Version kSpaceAfterPluck{4, 1, 0};

}  // namespace lpeg::peggy
