// Finds witnesses quickly, and without proof that they are shortest: a callee's witness is set into
// a derivation of its caller, or a rule is simply derived, and the interpreter says if that
// differs.
#pragma once

#include <map>
#include <optional>

#include "proofs/recursion/pairing.h"
#include "proofs/search/derivations.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

class Guesser {
 public:
  Guesser(const Versions& versions, Budget& budget)
      : versions_(versions), budget_(budget), left_(*versions.left), right_(*versions.right) {}

  /// A witness that callers of the pair can build on.
  void learn(RulePair pair, const Text& witness);
  /// The shortest witness that it finds. Each call tries other inputs.
  std::optional<Different> guess(RulePair pair, Mode mode);

 private:
  using Seeds = std::map<RuleId, std::vector<Text>>;

  std::vector<Text> candidates(const Operand& operand, Derivations& derivations,
                               const Seeds& seeds) const;

  const Versions& versions_;
  Budget& budget_;
  Derivations left_;
  Derivations right_;
  Seeds left_seeds_;
  Seeds right_seeds_;
};

/// Takes symbols out of the witness, and puts readable ones in, as long as it stays a witness.
Different simplify_witness(const Operand& left, const Operand& right, Different different,
                           Mode mode, Budget& budget);

}  // namespace lpeg
