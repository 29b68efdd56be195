// Turns "these two terms have the same trace" into "these two succeed alike", which the rest of the
// prover can show.
//
// The marks are written into the input, each as a symbol of its own before the place where it is
// made. Then a term is read in two ways:
//
//   plain(e)   passes over any marks:   plain('a') = marks* 'a'       plain(mark) = ε
//   marked(e)  also demands its own:    marked('a') = marks* 'a'      marked(mark) = its symbol
//              marked(a / b) = marked(a) / !plain(a) marked(b)        marked(!a) = !plain(a)
//              marked(a*) = marked(a)* !plain(a)
//
// The `!plain(a)` keeps a wrong mark from sending the match down another alternative. So marked(L)
// accepts an input with L's trace written in. If marked(R) accepts that too, then at each place R's
// marks begin L's. The same holds the other way round, so the traces are equal.
//
// A call that stays unopened is a mark that stands for its whole trace, and then the plain call.
#pragma once

#include <utility>

#include "engine/bfa/terms.h"

namespace lpeg {

/// marked() of both. Terms that reach no mark stay as they are.
std::pair<TermId, TermId> with_traces_as_input(Terms& terms, std::pair<TermId, TermId> roots);

}  // namespace lpeg
