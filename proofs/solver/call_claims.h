// The part of a certificate that shows why a rule does what a proof assumes of it.
//
// A proof that leaves the call in `S <- '[' A ']'` unopened may assume that `A <- '(' A? ')'`
// consumes something if it succeeds, and begins with `(`. That holds by induction on the run of A:
// whatever the calls in its body do, as long as they do what is assumed of them, so does the body.
// The claims say just that. They follow the grammar's own syntax tree, and take nothing from the
// analyses that proposed the assumptions but the proposal.
#pragma once

#include <absl/container/flat_hash_set.h>

#include <functional>
#include <string>
#include <vector>

#include "engine/grammar/grammar.h"
#include "engine/grammar/outcomes.h"
#include "proofs/solver/formula_text.h"

namespace lpeg {

/// All that an expression may do.
struct Behaviour {
  Outcomes outcomes;
  SymbolSet first;  ///< The symbols with which it can begin when it consumes something.
};

struct Assumption {
  RuleId rule;
  Behaviour behaviour;
};

/// A proposal for each expression. A wrong one makes the proof fail.
using Proposals = std::function<Behaviour(ExprId)>;

struct CallClaims {
  std::string legend;  ///< Comments that tell a reader what the names stand for.
  Obligations obligations;
  /// The expressions whose proposals the claims prove.
  std::vector<ExprId> lemmas;
};

/// The claims that prove `assumptions`, and all that they lean on but for the lemmas in `proved`.
/// `alphabet` is the grammar's own, or UTF-16 for one over Unicode.
CallClaims write_call_claims(const Grammar& grammar, Alphabet alphabet,
                             const std::vector<Assumption>& assumptions, const Proposals& proposals,
                             const absl::flat_hash_set<ExprId>& proved, Budget& budget);

}  // namespace lpeg
