// Second versions of a grammar: refactorings that keep its meaning, and slips that may not.
#pragma once

#include "engine/grammar/grammar.h"
#include "generate/palette.h"

namespace lpeg::fuzz {

/// A few laws of PEGs applied at random places. Every rule consumes what it did, stays well-formed,
/// and keeps its DFA if it had one.
Grammar draw_refactoring(Choices& choices, const Palette& palette, const Grammar& grammar);

/// One small change of the kind that people make by mistake. The result may be ill-formed.
Grammar draw_slip(Choices& choices, const Palette& palette, const Grammar& grammar);

/// Adds to `to` the expression `id` of `from`, with `parts` for its children. Both grammars number
/// their rules alike.
ExprId copy_with(const Grammar& from, ExprId id, const std::vector<ExprId>& parts, Grammar& to);

}  // namespace lpeg::fuzz
