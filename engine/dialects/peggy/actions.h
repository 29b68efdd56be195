// What an action's conduct means for the grammar. It can depend on other rules, so it is settled
// once all of them have been read.
//
// An action that may have an effect is in the tree even where its value is dropped. One that may
// return `peg$FAILED` ends in a predicate. But the engine does not go back to where such an
// action's sequence began: in `K / I`, `I` starts where `K` gave up. Only a sequence around it, as
// in `K "" / I`, restores the position, and without one the action is unsupported.
#pragma once

#include "engine/dialects/common/draft.h"
#include "engine/dialects/peggy/reach.h"

namespace lpeg::peggy {

/// A sequence of which code sees something.
struct CodedSequence {
  NodeId node;
  std::size_t shapings;                 ///< How many the node had when the sequence ended.
  std::optional<std::size_t> action{};  ///< Among its wrappers.
  Conduct conduct{};
  std::optional<NodeId> test{};  ///< The predicate for an action that rejects.
  bool borrows = false;          ///< Its action reads a label of a sequence around it.
  bool lends = false;            ///< An action inside it reads one of its labels.
};

void settle_actions(Draft& draft, const std::vector<CodedSequence>& sequences,
                    bool predicates_write);

}  // namespace lpeg::peggy
