// Proves pairs of rules equivalent by supposing that the rules they call are.
//
// Each left rule is supposed to agree with its partner, and a call of either stays unopened, as one
// and the same unknown. A pair whose bodies cannot then be proved equal is given up, and all that
// leaned on it is tried again. What survives is proved, by induction on the run of the left rule:
// that run ends, since the grammar is well-formed, and each call in it is a shorter run. The
// unknown is the right rule, so only what is known of that rule may be assumed of it.
//
// A pair that is given up is not refuted. Only a witness does that.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "proofs/recursion/abstraction.h"
#include "proofs/recursion/plans.h"
#include "proofs/recursion/unopened.h"
#include "proofs/solver/certificate.h"
#include "proofs/verdict/progress.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

class Induction {
 public:
  Induction(const Versions& versions, Partners partners, const EquivOptions& options,
            Budget& budget, const Progress& progress);

  /// Whether the pair is proved to consume alike.
  bool prove(RulePair pair);
  /// A proof that does not suppose the pair itself, for one that `prove` has given up or that are
  /// no partners.
  std::optional<Equivalent> prove_in_mode(RulePair pair, Mode mode);
  /// For pairs that are proved: their certificates, and those of all that they lean on.
  Equivalent evidence(std::vector<RulePair> pairs, bool with_smtlib) const;

  /// A witness in consume mode, if one turned up on the way.
  std::optional<Different> witness(RulePair pair) const;
  std::vector<RulePair> proved() const;
  /// Whether its partner may stand in for it, which keeps the left grammar well-formed.
  bool is_supposed(RuleId left) const;
  const Partners& partners() const { return partners_; }

 private:
  /// What a proof leans on.
  struct Premises {
    std::set<RuleId> supposed{};  // Left rules, to agree with their partners.
    // Rules whose calls stay unopened, to do what is assumed of them.
    std::set<RuleId> left_calls{};
    std::set<RuleId> right_calls{};
  };

  struct Lemma {
    Proof proof;
    Premises premises{};
  };

  bool is_bystander(RulePair pair) const;
  void give_up(RuleId left, std::vector<RuleId>& pending);
  std::optional<Lemma> attempt(RulePair pair, Mode mode);
  std::optional<Lemma> attempt_regular(RulePair pair);
  std::optional<Lemma> attempt(RulePair pair, Mode mode, const Plan& plan, bool search);
  std::pair<TermId, TermId> lower(RulePair pair, const Plan& plan, Premises& premises);
  void justify(Lemma& lemma, Budget& budget);

  const Versions& versions_;
  Partners partners_;
  EquivOptions options_;
  Budget& budget_;
  const Progress& progress_;
  Budget terms_budget_;
  Terms terms_;
  Unopened left_calls_;
  Unopened right_calls_;
  TermId stop_;  // "The match stops here": any predicate at all.
  std::map<RuleId, Lemma> lemmas_;
  std::set<RuleId> given_up_;
  std::set<RuleId> unfit_;  // May be proved, but not supposed.
  std::map<RuleId, std::set<RuleId>> leaning_on_;
  std::map<RuleId, std::size_t> supposed_partners_;  // For each right rule, how many it has.
  std::map<RulePair, Different> witnesses_;
};

}  // namespace lpeg
