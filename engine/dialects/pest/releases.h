// The releases of pest that changed what a grammar means.
#pragma once

#include "engine/grammar/traits.h"

namespace lpeg::pest {

/// The optimizer gains `(x ~ y)* ~ x`, `x ~ y | x` and `x | x ~ y`.
constexpr Version kListRewrite{2, 2, 0};
/// The Unicode rules are those of Unicode 15.0. unicode_changes.inc has all that came later.
constexpr Version kUnicode15{2, 4, 0};
/// `x ~ y | x` is left alone unless the rule is atomic.
constexpr Version kOptionalTailOnlyIfAtomic{2, 5, 3};
/// A tag is a node that the optimizer does not look through. From kExtras on, only with extras.
constexpr Version kTags{2, 6, 0};
constexpr Version kExtras{2, 7, 0};
/// With extras, `e+` is a loop of its own and no longer `e ~ e*`.
constexpr Version kOwnPlus{2, 7, 1};
/// Before the first, a branch that succeeds may leave the stack to be put back wrongly later.
constexpr Version kStackSnapshots{2, 2, 0};
/// Between these, what an inner branch has popped is lost if an outer one then fails. From the
/// second on, a sequence that fails also puts the stack back by itself.
constexpr Version kStackLosesPops{2, 7, 3};
constexpr Version kStackMended{2, 9, 0};
/// A tag inside a lookahead no longer lands on the pair before it.
constexpr Version kNoTagsInLookahead{2, 8, 8};
/// The search for strings that replaces `(!x ~ ANY)*` looks into the rule x.
constexpr Version kSearchInlines{2, 7, 7};
/// Between these, a search for two strings and then "" may pass over the "".
constexpr Version kSearchByMemchr{2, 5, 1};
constexpr Version kSearchMended{2, 9, 4};

// These changed which files it takes.
/// The validator looks at WHITESPACE and COMMENT, where it had looked for them in lower case.
constexpr Version kSkippedRules{2, 1, 1};
/// A rule may begin with `|`.
constexpr Version kLeadingBar{2, 2, 0};
/// A rule may be named by a keyword of Rust, which is written as `r#if`.
constexpr Version kRawNames{2, 5, 2};
/// `///` and `//!` are no comments any more. Before the second, `////` is nothing at all.
constexpr Version kDocComments{2, 5, 4};
constexpr Version kFourSlashes{2, 5, 6};
/// The tests for loops and choices know every kind of expression.
constexpr Version kWholeValidator{2, 6, 1};
constexpr Version kTagsNeedPairs{2, 7, 12};
/// The test for left recursion goes on after a lookahead; then also into counts and tags.
constexpr Version kRecursionPastLookahead{2, 7, 15};
constexpr Version kWholeRecursion{2, 9, 3};
constexpr Version kStackLoops{2, 9, 4};
/// The first releases with these built-in rules.
constexpr Version kScripts{2, 5, 2};
constexpr Version kEmoji{2, 7, 0};
constexpr Version kPushLiteral{2, 8, 0};
/// `'''` is no character any more.
constexpr Version kEscapedQuote{2, 8, 7};

inline bool keeps_tags(const Engine& engine) {
  return engine.version >= kTags && (engine.version < kExtras || engine.extras);
}

}  // namespace lpeg::pest
