// Medeiros's Π: a PEG that consumes exactly what a backtracking regex engine would.
//
// Π(r, G) puts the continuation G at the end of every way through r, so that a later failure makes
// the PEG try r's next way. Four things are added to the definition in the paper.
//
//  - A continuation that is needed twice becomes a rule, and is not copied.
//  - PCRE2 leaves a loop after a turn that consumed nothing. Π counts the innermost open turns that
//    are still empty, and so has one continuation that leaves the loop and one that goes round.
//  - `^`, `\b` and `\B` look at the previous symbol, which a PEG cannot. Π remembers what kind of
//    symbol that was, wherever the continuation can tell.
//  - An atomic group is Π(r, ε) followed by G. Where G depends on one of the two points above, each
//    choice in the group is decided by a predicate on the rest of the group, and G stays inside.
#pragma once

#include <memory>

#include "engine/base/budget.h"
#include "engine/grammar/grammar.h"
#include "engine/grammar/mode.h"
#include "engine/grammar/regex.h"

namespace lpeg {

/// Π(regex, ε), or in full mode Π(regex, `!.`). The result is well-formed and has a DFA; without
/// atomic groups it is an LPEG by the paper's syntax. Its spans are empty.
Grammar pi(const Regex& regex, Mode mode, std::shared_ptr<const Source> source, Budget& budget);

}  // namespace lpeg
