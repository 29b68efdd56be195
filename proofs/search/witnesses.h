// The search for witnesses against recursive rules. Guesses come first, since they are cheap and
// can be long. Then Z3 takes all rules length by length, to find a witness or shorten one.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "proofs/recursion/induction.h"
#include "proofs/search/guesses.h"

namespace lpeg {

class BoundedSearch;
class SatSolver;

class WitnessSearch {
 public:
  WitnessSearch(const Versions& versions, const Induction& induction, const EquivOptions& options,
                Budget& budget, const Progress& progress)
      : versions_(versions),
        induction_(induction),
        options_(options),
        budget_(budget),
        progress_(progress) {}

  /// One quick guess, before a proof is tried. Returns whether the two are shown not to consume
  /// alike.
  bool refutes(RulePair pair);

  void add(RulePair goal);
  void drop(RulePair goal) { goals_.erase(goal); }

  void guess();
  /// It may be one that needs certain answers of predicates.
  bool has_witness(RulePair goal) const { return goals_.at(goal).different.has_value(); }
  void search_by_length();

  /// Different or Unknown.
  Verdict verdict(RulePair pair) const;

 private:
  struct Goal {
    std::optional<Different> different{};
    std::size_t lengths_cleared = 0;                   // No shorter input differs.
    std::string limit{};                               // What stopped the search, if anything did.
    std::optional<std::pair<TermId, TermId>> terms{};  // While it is being searched.
    bool is_given_up = false;  // Z3 has answered, though the interpreter may have refuted it.
  };

  std::vector<RulePair> pairs_to_guess();
  std::optional<Different> guess_at(RulePair pair, Mode mode);
  bool settle(RulePair pair);
  bool is_near_a_lead(RulePair pair) const;
  void search_among(const std::vector<RulePair>& chosen, double part);
  void learn(RulePair pair, const Different& different);
  void learn_from_induction();
  bool is_exact(RulePair pair) const { return is_plain_peg(versions_.worst_class(pair)); }
  bool needs_search(const Goal& goal) const;
  void search_next_length(BoundedSearch& search, std::deque<SatSolver>& lanes, Budget& share);
  void take_answer(RulePair pair, const std::optional<Text>& input);

  const Versions& versions_;
  const Induction& induction_;
  const EquivOptions& options_;
  Budget& budget_;
  const Progress& progress_;
  std::map<RulePair, Goal> goals_;
  Budget guessing_ = budget_.share(kShareOfEachRule);
  std::optional<Guesser> guesser_;  // Most comparisons need none.
  std::map<RulePair, std::optional<Different>> quick_guesses_;
  std::size_t witnesses_learnt_ = 0;
  std::set<RuleId> with_witness_;  // On the left.
  std::set<RulePair> settled_;     // They have a witness that holds outright.
};

}  // namespace lpeg
