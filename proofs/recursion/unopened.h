// The term for a call that a proof leaves unopened. It stands for any expression that has what is
// assumed of its rule: whether it can fail, whether it can consume nothing, and the symbols it can
// begin with. What holds for all those holds for the rule, once the assumptions are proved.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <memory>
#include <set>

#include "engine/bfa/terms.h"
#include "proofs/solver/call_claims.h"

namespace lpeg {

/// One grammar's unopened calls. Each rule has one term, whoever asks for it.
class Unopened {
 public:
  Unopened(Terms& terms, std::shared_ptr<const ClassifiedGrammar> owner);

  /// For a marked rule, a mark that stands for its trace. Nothing is assumed of that.
  TermId term_for(RuleId rule);
  /// One of the same form that has nothing to do with it, for a rule whose calls need not agree.
  TermId another_term_for(RuleId rule);

  /// What that term allows. It is read off the term, so that just what a proof uses is proved.
  Behaviour assumed_of(RuleId rule);

  /// Has Z3 prove what is assumed of `rules`, each only once. Throws Disagreement if it is false.
  void check(const std::set<RuleId>& rules, Budget& budget);

  /// The same claims as an SMT-LIB script that stands alone.
  std::string smtlib(const std::set<RuleId>& rules, Budget& budget);

 private:
  Behaviour proposal_for(ExprId expr) const;
  CallClaims claims_for(const std::set<RuleId>& rules, const absl::flat_hash_set<ExprId>& proved,
                        Budget& budget);

  Terms& terms_;
  std::shared_ptr<const ClassifiedGrammar> owner_;
  IdVector<ExprId, SymbolSet> first_;
  absl::flat_hash_map<RuleId, TermId> known_;
  std::set<RuleId> checked_;
  absl::flat_hash_set<ExprId> proved_lemmas_;
};

}  // namespace lpeg
