// Finds witnesses quickly, and without proof that they are shortest: a callee's witness is set into
// a derivation of its caller, or a rule is simply derived, and the interpreter says if that
// differs.
#pragma once

#include <map>
#include <optional>

#include "proofs/recursion/pairing.h"
#include "proofs/search/leads.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

class Guesser {
 public:
  /// `partners` show which rules were edited.
  Guesser(const Versions& versions, const Partners& partners, Budget& budget);

  /// A witness that callers of the pair can build on.
  void learn(RulePair pair, const Different& different);
  /// A short witness, and one that needs nothing of predicates if it finds such. Each call tries
  /// other inputs.
  std::optional<Different> guess(RulePair pair, Mode mode);

 private:
  const Versions& versions_;
  Budget& budget_;
  Leads left_;
  Leads right_;
  std::map<RulePair, std::size_t> attempts_;
};

/// Takes symbols out of the witness, and puts readable ones in, as long as it stays a witness.
Different simplify_witness(const Operand& left, const Operand& right, Different different,
                           Mode mode, Budget& budget);

}  // namespace lpeg
