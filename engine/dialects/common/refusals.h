// The tests that several engines make of a grammar before they build its parser. Each dialect has a
// refusals.cpp, which calls those of its engine and adds that engine's own.
#pragma once

#include <functional>

#include "engine/dialects/common/survey.h"

namespace lpeg {

using NodeFlags = IdVector<NodeId, bool>;

/// The least flags such that a node has one if `holds(node, flags)`, and a call also if the body of
/// its rule has. `holds` must be monotone in the flags of the node's children.
NodeFlags least_flags(const Draft& draft, const RuleIndex& rules,
                      const std::function<bool(const Node&, const NodeFlags&)>& holds);
/// For `holds`: the node may succeed on no input, if each lookahead and all code can succeed.
bool may_be_empty(const Node& node, const NodeFlags& flags);

/// The children of a node that the engine expects at the position where the node begins.
using Heads = std::function<std::span<const NodeId>(const Node&)>;
/// A sequence has them up to the first that is not `empty`, and a loop's separator if its turn is.
std::span<const NodeId> heads_of(const Node& node, const NodeFlags& empty);

void refuse_undefined_rules(Draft& draft);
void refuse_duplicate_rules(Draft& draft);
void refuse_left_recursion(Draft& draft, const RuleIndex& rules, const Heads& heads);
void refuse_endless_loop(Draft& draft, Span loop);
/// `!!a` and `a*?`, which need brackets in the notations that follow Ford's.
void refuse_stacked_operators(Draft& draft);
/// Each escape in a literal or class but those that are `is_known`, which gets the text after the
/// backslash, and whether that is in a class.
void refuse_escapes(Draft& draft, const std::function<bool(TextView, bool)>& is_known);

}  // namespace lpeg
