// Which alternatives, loops and options of a rule some inputs take.
#pragma once

#include <set>

#include "inputs/parses.h"

namespace lpeg {

class Coverage {
 public:
  /// What only a predicate looks at does not count.
  explicit Coverage(const Operand& rule);

  void add(const Parse& parse);

  std::size_t total() const { return all_.size(); }
  std::size_t covered() const { return all_.size() - left_.size(); }
  const std::set<Span>& uncovered() const { return left_; }
  bool is_branch(ExprId id) const { return is_branch_[id]; }

 private:
  const Grammar& grammar_;
  IdVector<ExprId, bool> is_branch_;
  std::set<Span> all_;
  std::set<Span> left_;
};

}  // namespace lpeg
