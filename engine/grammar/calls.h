// Where each call stands in its rule. Left recursion and regularity are both questions about
// cycles of calls that stand in a certain place.
#pragma once

#include <vector>

#include "engine/grammar/grammar.h"
#include "engine/grammar/outcomes.h"
#include "engine/grammar/rule_graph.h"

namespace lpeg {

/// An expression with several parents has a flag if any of its places has it.
struct Standing {
  bool at_head = false;    ///< The rule may get here before it has consumed anything.
  bool consuming = false;  ///< Outside every predicate.
  bool followed = false;   ///< Outside every predicate, and not in tail position.
};

struct CallSite {
  ExprId expr;
  RuleId callee;
  Standing standing;
};

class Calls {
 public:
  explicit Calls(const Grammar& grammar, Operations operations = Operations::as_they_are);

  Outcomes outcomes(ExprId expr) const { return outcomes_[expr]; }
  /// The calls in `rule`, in the order written.
  const std::vector<CallSite>& sites(RuleId rule) const { return sites_[rule]; }

  const RuleGraph& all() const { return all_; }
  const RuleGraph& at_head() const { return at_head_; }
  const RuleGraph& consuming() const { return consuming_; }
  /// The same if every operation consumed a symbol. A fault that is not there too is no sure one.
  const Calls& with_operations_as_symbols() const { return as_symbols_ ? *as_symbols_ : *this; }

 private:
  RuleGraph graph_of(bool Standing::* flag) const;

  RuleGraph all_;
  IdVector<ExprId, Outcomes> outcomes_;
  IdVector<RuleId, std::vector<CallSite>> sites_;
  RuleGraph at_head_;
  RuleGraph consuming_;
  std::shared_ptr<const Calls> as_symbols_;
};

/// "A -> B -> A", with the middle of a long path left out.
std::string describe_path(const Grammar& grammar, const std::vector<RuleId>& path);

}  // namespace lpeg
