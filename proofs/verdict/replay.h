// Has the reference interpreter judge an input as a witness.
#pragma once

#include "oracle/interpreter.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

/// `input` is over the operands' common alphabet. Nothing if they agree on it, if it is not valid
/// text, or if pest would panic. Where predicates are met, it tries some answers for them. Two
/// marked rules agree only if their trees do.
std::optional<Different> try_input(const Operand& left, const Operand& right, Text input, Mode mode,
                                   Budget& budget);

/// The same for an input on which they must differ. Throws Disagreement if they do not.
Different replay(const Operand& left, const Operand& right, const Text& witness, Mode mode,
                 Budget& budget);

/// Of two marked rules on a witness, with the answers that it needs.
TreePair trees_on(const Operand& left, const Operand& right, const Different& different, Mode mode,
                  Budget& budget);

/// Runs one side again on a witness, with the answers that it needs.
Consumed observe(const Operand& operand, const Different& different,
                 const oracle::Observer& observer, Budget& budget);

}  // namespace lpeg
