// Grammars that are made from others: refactorings that keep the meaning, slips and laws that may
// not, the same in another notation, and parts of real ones.
#pragma once

#include <string>
#include <utility>

#include "engine/grammar/grammar.h"
#include "generate/grammars.h"

namespace lpeg::fuzz {

/// A few laws of PEGs applied at random places. Every rule consumes what it did, stays well-formed,
/// and keeps its DFA if it had one.
Grammar draw_refactoring(Choices& choices, const Palette& palette, const Grammar& grammar);

/// One small change of the kind that people make by mistake. The result may be ill-formed.
Grammar draw_slip(Choices& choices, const Palette& palette, const Grammar& grammar);

/// Adds to `to` the expression `id` of `from`, with `parts` for its children. Both grammars number
/// their rules alike.
ExprId copy_with(const Grammar& from, ExprId id, const std::vector<ExprId>& parts, Grammar& to);

/// With `by_unit`, a class of all symbols or of all but some takes only one code unit, so that the
/// result means nearly what `grammar` does.
std::string as_peggy(const Grammar& grammar, bool by_unit);

/// Two texts in Ford's notation: `grammar`, behind a new first rule that has one side of such a
/// law. Either may be ill-formed.
std::pair<std::string, std::string> draw_near_law(Choices& choices, const Palette& palette,
                                                  const Grammar& grammar);

/// A pure rule and all that it calls, in Ford's notation. It is from `corpus`, or from other
/// people's grammars in ../shared where that is present.
std::string draw_real_grammar(Choices& choices);

}  // namespace lpeg::fuzz
