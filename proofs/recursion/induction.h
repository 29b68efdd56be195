// Proves pairs of rules equivalent by supposing that the rules they call are.
//
// Each left rule is *supposed* to agree with its partner (pairing.h): that is the induction
// hypothesis. So a call of either is replaced by one and the same unknown. A pair whose bodies
// cannot then be proved equal is given up, and every proof that used it is tried again. What
// survives is proved, by induction on the run of the left rule: that run ends, since the grammar is
// well-formed, and each call in it is a shorter run.
//
// For `P <- '(' P* ')'` and `P <- '(' (P P*)? ')'`, the bodies are `'(' X* ')'` and
// `'(' (X X*)? ')'`, which agree whatever X is.
//
// The hypothesis lets the right rule stand in for each call on the left, so X is the right rule on
// both sides. A proof may therefore use what is known of that rule, such as that it cannot fail,
// but not what is known of the left one. `P <- 'a' P / ''` on the left cannot fail, but to
// assume that of X would assume part of what is to be proved of the right rule.
//
// Two marked rules (engine/grammar/mark.h) agree if they also have the same trace.
//
// A pair that is given up is not refuted. Only a witness does that.
#pragma once

#include <map>
#include <set>

#include "proofs/recursion/attempts.h"

namespace lpeg {

class Induction {
 public:
  Induction(const Versions& versions, Partners partners, const EquivOptions& options,
            Budget& budget, const Progress& progress);

  /// Tries those of the pairs that are partners. Pairs that are given together are worked on in
  /// parallel. A recursive pair is given up at once if it `is_hopeless`.
  void try_to_prove(const std::vector<RulePair>& pairs,
                    const std::function<bool(RulePair)>& is_hopeless = {});

  /// Whether the pair is proved to consume alike.
  bool prove(RulePair pair);

  /// A proof that does not suppose the pair itself, for one that `prove` has given up or that are
  /// no partners.
  std::optional<Equivalent> prove_in_mode(RulePair pair, Mode mode);

  /// For pairs that are proved: their certificates, and those of all that they lean on.
  Equivalent evidence(std::vector<RulePair> pairs, bool with_smtlib) const;

  /// A witness in consume mode, if one turned up on the way.
  std::optional<Different> witness(RulePair pair) const;
  const std::map<RulePair, Different>& witnesses() const { return witnesses_; }

  std::vector<RulePair> proved() const;

  /// Whether its partner may stand in for it, which keeps the left grammar well-formed.
  bool is_supposed(RuleId left) const { return suppositions_.left.contains(left); }

  const Partners& partners() const { return partners_; }

 private:
  bool are_partners(RulePair pair) const;
  std::vector<RulePair> take_open(std::set<RuleId>& rules) const;
  void try_plans(std::set<RuleId>& waiting, std::set<RuleId>& pending,
                 const std::function<bool(RulePair)>& is_hopeless);
  Lemmas by_automata(const std::vector<RulePair>& pairs);
  std::optional<Lemma> by_any_means(RulePair pair, Mode mode);
  void accept(RuleId left, Lemma lemma, std::set<RuleId>& pending);
  void give_up(RuleId left, std::set<RuleId>& pending);
  void conclude(const std::vector<RulePair>& pairs, Lemmas lemmas, std::set<RuleId>& pending);

  const Versions& versions_;
  Partners partners_;
  EquivOptions options_;
  Budget& budget_;
  const Progress& progress_;
  // Each automaton is built from the ground up, so along a chain of rules the work is quadratic.
  Budget for_automata_ = budget_.share(kShareOfEachRule / 2);
  Suppositions suppositions_{partners_};
  Attempts attempts_;

  std::map<RuleId, Lemma> lemmas_;
  std::set<RuleId> given_up_;
  std::map<RuleId, std::set<RuleId>> leaning_on_;
  std::map<RulePair, Different> witnesses_;
};

}  // namespace lpeg
