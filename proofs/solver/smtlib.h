// Writes what a certificate obliges a solver to prove, in standard SMT-LIB.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "proofs/solver/certificate.h"
#include "proofs/solver/formula_text.h"

namespace lpeg {

/// Hands the obligations to `take` in parts that each stand alone, because a solver's time grows
/// with the square of the number of claims in one question. Small proofs have one part.
void write_obligations(const Bfa& bfa, const Certificate& certificate, Budget& budget,
                       const std::function<void(const Obligations&)>& take);

/// Comments that tell a reader what the names stand for.
std::string smtlib_legend(const Bfa& bfa);

}  // namespace lpeg
