// Proves that a cycle of calls cannot take exponential time.
//
// At a fork, one branch is *lost*: it reads some text and is given up. Then the *heir* runs from
// the same position: the later alternatives, or what follows the loop or predicate. Suppose that a
// lost branch can call into the cycle at no more than k different positions while the heir, too,
// still reads along. Each turn through the cycle consumes something, so within text that is read
// twice, lost branches are nested no deeper than k times the size of the grammar. Along one line of
// reading there are only linearly many forks, so each symbol is read polynomially often.
//
// To show that, both are run side by side (proofs/threads/threads.h). A thread may take any
// branch, which covers what the parser does, and more. In `List = "[" (List ("," List)*)? "]"`, the
// lost turn `"," List` needs a comma and its heir a bracket, so they part at once.
#pragma once

#include "engine/base/budget.h"
#include "engine/grammar/firsts.h"

namespace lpeg {

/// `component` is a set of rules that all reach each other. The cycles that they call and that do
/// not call them need proofs of their own. False if it finds no proof.
bool is_polynomial(const ClassifiedGrammar& owner, const Firsts& firsts,
                   const std::vector<RuleId>& component, Budget& budget);

}  // namespace lpeg
