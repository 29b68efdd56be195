// A second opinion on `equivalent`. The proof trusts the code that turns rules into automata; the
// reference interpreter shares none of it. So before the verdict reaches the user, both rules are
// run there on inputs that take their alternatives and loops. It can find a fault, never show that
// there is none.
#pragma once

#include "inputs/derivations.h"
#include "proofs/recursion/pairing.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

class SpotCheck {
 public:
  explicit SpotCheck(Versions versions);

  /// Throws Disagreement if an input tells a pair apart. For each it does a small fixed amount of
  /// work, even past the deadline, and nothing for rules that the interpreter cannot run.
  void confirm(const std::vector<RulePair>& pairs, Mode mode, const Limits& limits = {});

  /// An input, of those same ones, on which pest panics for one rule of the pair and not the other.
  /// A proof is about the runs that have a result.
  std::optional<Text> find_new_panic(RulePair pair);

 private:
  std::vector<Text> inputs_for(RulePair pair);

  Versions versions_;
  Derivations left_;
  Derivations right_;
};

}  // namespace lpeg
