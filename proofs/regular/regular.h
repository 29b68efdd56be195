// Decides the equivalence of two rules that have a DFA. It reads all inputs on both at once,
// shortest first. For `'a' / 'ab'` and `'ab' / 'a'`, the states after "ab" disagree, which makes
// that the *witness*.
#pragma once

#include <cstdint>

#include "proofs/verdict/verdict.h"

namespace lpeg {

/// Over UTF-16, a rule can also be called between the halves of a pair. What is to hold wherever it
/// is called must be proved for all strings of code units.
enum class Inputs : std::uint8_t { valid_text, all_strings };

/// A limit gives Unknown, and so does a witness that is not valid text.
Verdict compare_regular(const Operand& left, const Operand& right, const EquivOptions& options,
                        Inputs inputs, Budget& budget);

}  // namespace lpeg
