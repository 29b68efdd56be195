// Verdicts on parse trees. They are those of equiv.h on the marked rules of both grammars, for
// which the proofs compare traces and the interpreter compares trees.
#pragma once

#include "proofs/equiv/edited_code.h"
#include "proofs/equiv/equiv.h"

namespace lpeg {

/// Its functions take rules as the user wrote them, and look up their marked versions.
class TreeComparison {
 public:
  TreeComparison(const Versions& versions, const Budget& budget);

  /// `known` has the verdict on what each goal consumes. Unless `options.trees`, only those that
  /// are equivalent there are worked on.
  std::vector<Verdict> run(const std::vector<RulePair>& goals, const std::vector<Verdict>& known,
                           const EquivOptions& options, Budget& budget,
                           const Progress& progress = {}) const;

  /// See SpotCheck.
  void confirm(std::vector<RulePair> pairs, Mode mode, const Limits& limits = {}) const;

  /// The names of the rules that match somewhere in either run on a witness.
  std::set<std::string_view> rules_run(RulePair pair, const Different& different,
                                       Budget& budget) const;

  /// See EditedCode.
  std::vector<std::string> edited_code_in(RulePair pair) const {
    return code_ ? code_->places_in(pair) : std::vector<std::string>();
  }

 private:
  RulePair marked(RulePair pair) const;
  Verdict with_trees(RulePair goal, Verdict verdict, Mode mode, Budget& budget) const;

  Versions marked_;
  std::optional<EditedCode> code_;  // Nothing if there is an obstacle.
  std::string obstacle_;
};

}  // namespace lpeg
