// Tries to prove that the bodies of two rules agree, if the rules that they call agree with their
// partners. Such a conditional proof is a *lemma*: "`'(' P* ')'` and `'(' (P P*)? ')'` agree, if
// the two P do". induction.h decides what is supposed, and why that is sound.
#pragma once

#include <map>
#include <set>

#include "proofs/recursion/operations.h"
#include "proofs/recursion/plans.h"
#include "proofs/recursion/unopened.h"
#include "proofs/solver/certificate.h"
#include "proofs/verdict/progress.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

/// The left rules that are supposed to agree with their partners.
struct Suppositions {
  const Partners& partners;
  std::set<RuleId> left{};
  std::map<RuleId, std::size_t> partners_of_right{};  ///< How many of those each right rule has.
};

struct Lemma {
  Proof proof{};
  std::set<RuleId> supposed{};  ///< The left rules whose supposition it leans on.
  // The rules whose calls stay unopened, and which must do what is assumed of them.
  std::set<RuleId> left_calls{};
  std::set<RuleId> right_calls{};
};

/// For each of the pairs that were given: its lemma, or nothing if none was found.
using Lemmas = std::vector<std::optional<Lemma>>;

class Attempts {
 public:
  Attempts(const Versions& versions, const Suppositions& suppositions, const EquivOptions& options,
           Budget& budget, const Progress& progress);

  /// For bodies that are the same term, as those of most rules are after an edit.
  Lemmas by_identity(const std::vector<RulePair>& pairs, Mode mode);

  /// By a certificate, with the calls opened as one plan after the other says.
  Lemmas by_plans(const std::vector<RulePair>& pairs, Mode mode);

 private:
  struct Question {
    std::size_t position;  // Among the pairs.
    Lemma lemma{};
    std::pair<TermId, TermId> terms{};
    std::size_t memory_mib = 0;
  };

  bool is_only_affected(RulePair pair) const;
  std::pair<TermId, TermId> lower(RulePair pair, const Plan& plan, Lemma& lemma);
  std::optional<Question> prepare(const std::vector<RulePair>& pairs, std::size_t position,
                                  const Plan& plan, Mode mode);
  void answer(std::vector<Question> questions, Lemmas& lemmas);
  void justify(const std::vector<Question>& questions, Lemmas& lemmas);

  const Versions& versions_;
  const Suppositions& suppositions_;
  ProofOptions options_;
  Budget& budget_;
  const Progress& progress_;
  Budget terms_budget_;
  Terms terms_;
  Unopened left_calls_;
  Unopened right_calls_;
  OperationTerms operations_{terms_};
  TermId stop_;  // "The match stops here": any predicate at all.
};

}  // namespace lpeg
