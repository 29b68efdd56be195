// How a grammar says what its parse trees are.
//
// A *mark* is an expression that always succeeds and consumes nothing. The *trace* of a match is
// the list of the marks that it passed, each with its position, without those that it backtracked
// over or only looked ahead at. The tree is a function of the trace (oracle/tree.h), so two rules
// with equal traces have equal trees.
//
// pest's `pair = { key ~ "=" }` becomes `open key "=" rule(pair)`. On "a=" its trace is open at 0,
// the trace of `key`, and rule(pair) at 2.
#pragma once

#include <cstdint>

namespace lpeg {

enum class Mark : std::uint8_t {
  open,  ///< Begins a node. What is made until one of the next group closes it is *inside*.

  rule,       ///< A node named `text`, with the rules inside as its children.
  token,      ///< A leaf named `text`, with the first boundary inside, or else all its text.
  boundary,   ///< cpp-peglib's `< >`.
  action,     ///< The code `text`, with the values of `labels`.
  deed,       ///< An action that may have an effect. It is in the tree even if its value is not.
  text,       ///< The text inside.
  list,       ///< An array of the values inside.
  optional,   ///< The value inside, or null.
  undefined,  ///< The value of a lookahead.
  scope,      ///< What is inside stays, and its labels are forgotten.

  tag,          ///< Gives the last node pest's tag `text`.
  label,        ///< Gives the last value the name `text`, for actions.
  only_label,   ///< The same, and the value counts for nothing else.
  text_begins,  ///< The `<` of peg and leg.
  text_ends,
  effect,    ///< An action of peg and leg, with `labels`, among which kCapturedText may be.
  variable,  ///< Gives the last effect the name `text`.
};

constexpr const char* kCapturedText = "yytext";

/// What a dialect's trees are made of.
enum class TreeKind : std::uint8_t {
  none,
  spans,    ///< Ford's notation has no trees of its own, so every rule counts.
  rules,    ///< pest and cpp-peglib
  values,   ///< Peggy
  effects,  ///< peg and leg
};

}  // namespace lpeg
