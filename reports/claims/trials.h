// What the checks of the claims share: the paper's objects from text, and seeded random trials.
#pragma once

#include <functional>
#include <string>

#include "fuzz/checks/case.h"
#include "generate/choices.h"
#include "oracle/paper/bfa.h"

namespace lpeg::claims {

/// A bound on the paper's BFA that keeps a thousand trials quick.
constexpr std::size_t kTrialStates = 400;

/// `operand` is written as on the command line, and is of class `linear`.
paper::Lpeg lpeg_of(const std::string& operand);

struct Trials {
  std::size_t run = 0;
  std::size_t failed = 0;

  /// "No counterexample in 100" or "3 counterexamples in 100".
  std::string summary() const;
};

/// Runs `holds` on random choices until it has answered `count` times. A LimitError is no answer.
Trials run_trials(std::size_t count, const std::function<bool(Choices&)>& holds);

/// An LPEG over Unicode with inputs for it.
fuzz::Case draw_lpeg(Choices& choices);

/// Whether T(e_s .*) accepts exactly those inputs of the case on which its grammar succeeds.
bool t_keeps_language(const fuzz::Case& example, paper::Temporaries temporaries);

/// Π(`pattern`, G) as a `peg:` operand, where G's start expression is `continuation`. The pattern
/// has only the paper's operators, and classes for choices of terminals.
std::string literal_pi(const std::string& pattern, const std::string& continuation = "''");

}  // namespace lpeg::claims
