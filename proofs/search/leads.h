// Where in one version of a grammar a difference may come from: the expressions that the other
// version lacks, and the rules that have a witness already. A guess is a derivation that passes
// through such a *lead*.
#pragma once

#include <map>
#include <random>

#include "engine/base/budget.h"
#include "inputs/derivations.h"

namespace lpeg {

class Leads {
 public:
  Leads(const ClassifiedGrammar& owner, Budget& budget);

  /// Makes leads of the expressions of `rule` that `other` has nothing like.
  void add_edit(RuleId rule, const Operand& other);
  void add_witness(RuleId rule, const Text& text);

  /// The shortest derivations with a witness in the place of a call in the rule's own body.
  std::vector<Text> nearest(RuleId rule);
  /// A random derivation through a lead, if the rule reaches one. Later attempts are freer.
  Text draw(RuleId rule, std::size_t attempt);

 private:
  struct Lead {
    std::vector<ExprId> edits;
    std::vector<Text> witnesses;
  };

  Text derive(RuleId rule, std::size_t freedom, const Route& route);
  void mark_callers(RuleId rule);
  void go_on(Route& route, RuleId rule, ExprId target) const;
  template <class T>
  const T& one_of(const std::vector<T>& items) {
    return items[random_() % items.size()];
  }

  static constexpr std::uint32_t kOutOfReach = static_cast<std::uint32_t>(-1);

  const ClassifiedGrammar& owner_;
  const Grammar& grammar_;
  Budget& budget_;
  Derivations derivations_;
  IdVector<RuleId, Lead> leads_;
  IdVector<RuleId, std::vector<RuleId>> callers_;
  IdVector<RuleId, std::uint32_t> distance_;  // In calls, to some rule that has a lead.
  std::mt19937_64 random_;
};

}  // namespace lpeg
