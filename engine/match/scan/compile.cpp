#include "engine/match/scan/compile.h"

#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "engine/dfa/determinize.h"
#include "engine/dfa/minimize.h"

namespace lpeg {

std::optional<ByteMatcher> try_byte_matcher(Terms& terms, TermId term, Budget& budget) {
  try {
    Bfa bfa = build_bfa(terms, {term}, Mode::consume, budget);
    BddBackend backend(bfa, budget);
    LazyDfa lazy(bfa, backend, budget);
    const Dfa dfa = determinize(lazy, bfa.initial.front(), budget);
    std::optional<ByteDfa> bytes =
        make_byte_dfa(quotient(dfa, hopcroft(dfa, budget), budget), budget);
    return bytes ? std::optional<ByteMatcher>(std::move(*bytes)) : std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

}  // namespace lpeg
