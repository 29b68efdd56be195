// Actions are not understood, so a tree that has an edited one cannot be judged.
#pragma once

#include <set>

#include "proofs/recursion/pairing.h"
#include "proofs/verdict/verdict.h"

namespace lpeg {

class EditedCode {
 public:
  /// Both are results of `Grammar::with_marks`.
  explicit EditedCode(const Versions& versions);

  /// If one of two written rules can run code that the other version has nowhere, or any action at
  /// all after an edit of the code outside the rules.
  std::optional<Unknown> reached_by(RulePair pair) const;

  /// If a tree has code that is new to its rule or gone from it, and has not just moved.
  std::optional<Unknown> shown_in(const TreePair& trees) const;

  /// The places of such code in the new version of a rule, or else in the old one.
  std::vector<std::string> places_in(RulePair pair) const;

 private:
  struct Side {
    std::shared_ptr<const ClassifiedGrammar> owner;
    std::set<Span> edited{};
    IdVector<RuleId, std::optional<Span>> reaches_new_code{};
  };

  static Side survey(const std::shared_ptr<const ClassifiedGrammar>& owner, const Grammar& other);

  Side left_;
  Side right_;
  IdVector<RuleId, std::optional<Span>> reaches_action_;  // On the right.
};

}  // namespace lpeg
