// Proves that a function of a BFA holds of no input, whatever its unopened calls stand for.
//
// With unopened calls the rest of the input is a tree: one branch goes on after the next symbol,
// and one after each call that succeeds. A function can hold if it does at the end of the input, or
// if for some letter it follows from one condition on each branch, all of which can hold. These are
// Horn clauses. What they do not derive is empty, and is an inductive invariant for Z3 to check.
#pragma once

#include <optional>

#include "engine/bfa/terms.h"
#include "proofs/solver/certificate.h"

namespace lpeg {

/// Relates each function of the invariant to false. Nothing if `f` can hold in the abstraction,
/// which refutes nothing unless no call was left unopened.
std::optional<Certificate> certify_empty(Bfa& bfa, Formula f, Budget& budget);

/// Proves that on every input both terms succeed or both fail. It only reads `terms`.
std::optional<Proof> prove_same_success(Terms& terms, TermId left, TermId right,
                                        const ProofOptions& options, Budget& budget);

}  // namespace lpeg
