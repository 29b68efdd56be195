// Says whether a rule matches all of an input.
#pragma once

#include <memory>

#include "engine/match/matcher.h"
#include "inputs/parses.h"

namespace lpeg {

class Judge {
 public:
  /// Throws InputError if the rule is ill-formed. With `assume_pure`, predicates let every input
  /// through.
  Judge(Operand rule, bool assume_pure, Budget& budget);

  /// Nothing if that is not known: the input is no valid text, pest would panic, the run meets a
  /// predicate or something unsupported, or it takes too long.
  std::optional<bool> accepts(TextView input);
  /// From the reference interpreter, and so slower. It has no result in the same cases.
  Parse parse(TextView input) const;
  /// For an input that is not accepted.
  oracle::Furthest furthest(TextView input) const;

  const Operand& rule() const { return rule_; }
  const Grammar& grammar() const { return rule_.grammar(); }

 private:
  template <class Run>
  Parse checked(TextView input, const Run& run) const;

  Operand rule_;
  bool assume_pure_;
  std::unique_ptr<Matcher> matcher_;  // Null unless the rule is a pure PEG.
};

}  // namespace lpeg
