// Boolean functions of states (the paper's V_Q), as a shared graph of if-then-else nodes. Equal
// ids mean equal functions but not the reverse: deciding that is a backend's job.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <tuple>
#include <vector>

#include "engine/base/budget.h"
#include "engine/base/interner.h"

namespace lpeg {

/// A state of a BFA, and the Boolean variable that stands for it.
enum class StateId : std::uint32_t {};
enum class Formula : std::uint32_t {};

constexpr Formula kFalse{0};
constexpr Formula kTrue{1};

constexpr bool is_constant(Formula f) { return f == kFalse || f == kTrue; }

class Formulas {
 public:
  /// A leaf has a constant `test`: kFalse for a constant, kTrue for a variable.
  struct Node {
    Formula test;
    Formula then;
    Formula otherwise;

    bool is_leaf() const { return is_constant(test); }
    bool is_variable() const { return test == kTrue; }
    StateId variable() const { return id_at<StateId>(index_of(then)); }
    auto key() const { return std::tuple(test, then, otherwise); }
  };

  explicit Formulas(Budget& budget);

  Formula variable(StateId state);
  Formula ite(Formula test, Formula then, Formula otherwise);
  Formula negation(Formula f) { return ite(f, kFalse, kTrue); }
  Formula both(Formula f, Formula g) { return ite(f, g, kFalse); }
  Formula either(Formula f, Formula g) { return ite(f, kTrue, g); }
  Formula differ(Formula f, Formula g) { return ite(f, negation(g), g); }

  /// Operands have smaller ids than the node that uses them.
  Node operator[](Formula f) const { return nodes_[f]; }
  std::size_t size() const { return nodes_.size(); }
  Budget& budget() const { return *budget_; }
  /// The value when every state is false, as they all are at the end of the input.
  bool at_end(Formula f) const { return at_end_[f] != 0; }

  /// Calls `visit` on `root` and the nodes below it, operands first, leaving out those for which
  /// `done` holds. `visit(f)` must make `done(f)` hold; it may add formulas.
  template <class Done, class Visit>
  void bottom_up(Formula root, Done done, Visit visit) const {
    bottom_up(root, done, visit, *budget_);
  }

  /// The same for another thread, which has a budget of its own and adds no formulas.
  template <class Done, class Visit>
  void bottom_up(Formula root, Done done, Visit visit, Budget& budget) const {
    if (done(root)) return;
    for (std::vector<Formula> stack{root}; !stack.empty();) {
      budget.tick();
      const Formula f = stack.back();
      const Node node = nodes_[f];
      if (!node.is_leaf() && !done(node.test)) {
        stack.push_back(node.test);
      } else if (!node.is_leaf() && !done(node.then)) {
        stack.push_back(node.then);
      } else if (!node.is_leaf() && !done(node.otherwise)) {
        stack.push_back(node.otherwise);
      } else {
        visit(f);
        stack.pop_back();
      }
    }
  }

  /// `f`, which is a formula of `source`, with `replace(q)` of this table for each variable q.
  /// `source` may be this table.
  Formula substitute(const Formulas& source, Formula f,
                     absl::FunctionRef<Formula(StateId)> replace);

  /// The nodes that `roots` reach, constants aside, each once and operands first.
  std::vector<Formula> cone(const std::vector<Formula>& roots) const;
  /// The states that `f` mentions.
  std::vector<StateId> support(Formula f) const;

 private:
  Formula add(Node node, bool at_end);

  Budget* budget_;
  Interner<Formula, Node> nodes_;
  IdVector<Formula, std::uint8_t> at_end_;
};

}  // namespace lpeg
