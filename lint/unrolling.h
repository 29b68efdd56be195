// Finds short inputs that a recursive expression may lose. Its calls are opened a few times, and
// then stand for one short text each. What is left has a DFA, in which a search is exact; but it is
// no longer the expression, so the interpreter has to try each input.
#pragma once

#include <map>

#include "lint/facts.h"

namespace lpeg {

constexpr std::size_t kMibToUnroll = 2;

class Unrolling {
 public:
  /// `depth` is how often recursive calls are opened.
  Unrolling(Facts& facts, std::size_t depth) : facts_(facts), depth_(depth) {}

  /// A few of the shortest that `wanted` matches whole, if read so, and that the choice of `actual`
  /// does not. All of them must be pure.
  std::vector<Text> lost_inputs(const std::vector<ExprId>& actual, ExprId wanted, Reading reading,
                                Budget& budget);

  /// Whether all that it has read as a regex matches only what the real expressions do, read so.
  bool is_exact() const { return is_exact_; }

 private:
  TermId lower(ExprId root, std::size_t depth, Reading reading);
  TermId lower_call(RuleId rule, std::size_t depth, Reading reading);
  TermId literal(TextView text);

  Facts& facts_;
  std::size_t depth_;
  bool is_exact_ = true;
  std::map<std::tuple<RuleId, std::size_t, Reading>, TermId> known_;
};

}  // namespace lpeg
