#include "oracle/interpreter.h"

#include <utility>
#include <vector>

#include "engine/base/errors.h"

namespace lpeg::oracle {
namespace {

/// Each step looks at the top frame, and either enters a child or leaves with a result. When a
/// frame is on top again, `result_` is what its last child gave: where it stopped, or failure.
class Interpreter {
 public:
  Interpreter(const Grammar& grammar, TextView input, Budget& budget, const Observer& observer)
      : grammar_(grammar), input_(input), budget_(budget), observer_(observer) {}

  Consumed run(ExprId start) {
    constexpr std::size_t kUsualDepth = 32;
    stack_.reserve(kUsualDepth);
    enter(start, 0);
    while (!stack_.empty()) {
      budget_.tick();
      step(stack_.back());
    }
    return result_;
  }

 private:
  struct Frame {
    ExprId expr;
    std::size_t position;  // Where the expression began; in a loop, where this turn began.
    std::size_t entered;   // How many children have been entered.
  };

  /// It ends the life of a reference to the top frame, as `leave` does.
  void enter(ExprId expr, std::size_t position) {
    if (!stack_.empty()) ++stack_.back().entered;
    Frame& frame = stack_.emplace_back();
    frame.expr = expr;
    frame.position = position;
    if (stack_.size() > deepest_) {
      deepest_ = stack_.size();
      budget_.charge(2 * sizeof(Frame));
    }
  }

  void leave(Consumed result) {
    if (observer_) observer_(stack_.back().expr, result);
    result_ = result;
    stack_.pop_back();
  }

  void step(Frame& frame) {
    const Expr& expr = grammar_[frame.expr];
    switch (expr.kind) {
      case ExprKind::terminal: return terminal(frame);
      case ExprKind::sequence: return sequence(frame, expr);
      case ExprKind::choice: return choice(frame, expr);
      case ExprKind::repeat: return repeat(frame, expr);
      case ExprKind::not_predicate:
      case ExprKind::and_predicate: return predicate(frame, expr);
      case ExprKind::call: return call(frame);
      case ExprKind::unsupported:
        throw Disagreement("the interpreter was given an unsupported rule");
    }
  }

  void terminal(const Frame& frame) {
    const bool matches = frame.position < input_.size() &&
                         grammar_.set_of(frame.expr).contains(input_[frame.position]);
    leave(matches ? Consumed(frame.position + 1) : std::nullopt);
  }

  void sequence(const Frame& frame, const Expr& expr) {
    const Consumed reached = frame.entered == 0 ? frame.position : result_;
    if (!reached || frame.entered == expr.children.size()) return leave(reached);
    enter(expr.children[frame.entered], *reached);
  }

  void choice(const Frame& frame, const Expr& expr) {
    if (frame.entered > 0 && result_) return leave(result_);
    if (frame.entered == expr.children.size()) return leave(std::nullopt);
    enter(expr.children[frame.entered], frame.position);
  }

  void repeat(Frame& frame, const Expr& expr) {
    if (frame.entered > 0) {
      if (!result_) {
        return leave(frame.entered > expr.count.min ? Consumed(frame.position) : std::nullopt);
      }
      // Only a counted loop can have an empty turn, and all its later turns would be empty too.
      if (*result_ == frame.position) return leave(result_);
      frame.position = *result_;
    }
    if (!expr.count.unbounded() && frame.entered == expr.count.max) return leave(frame.position);
    enter(expr.child(), frame.position);
  }

  void predicate(const Frame& frame, const Expr& expr) {
    if (frame.entered == 0) return enter(expr.child(), frame.position);
    const bool holds = result_.has_value() == (expr.kind == ExprKind::and_predicate);
    leave(holds ? Consumed(frame.position) : std::nullopt);
  }

  void call(const Frame& frame) {
    const RuleId rule = grammar_.callee_of(frame.expr);
    const std::pair key(rule, frame.position);
    if (frame.entered == 0) {
      if (const auto known = memo_.find(key); known != memo_.end()) return leave(known->second);
      ++calls_;
      return enter(grammar_.body_of(rule), frame.position);
    }
    // With more calls than pairs of rule and position, work is being repeated. Remembering results
    // from then on stops exponential backtracking and costs other inputs no memory.
    if (calls_ > budget_.threshold(grammar_.rule_count() * (input_.size() + 1))) {
      budget_.charge(3 * (sizeof(key) + sizeof(result_)));
      memo_.emplace(key, result_);
    }
    leave(result_);
  }

  const Grammar& grammar_;
  TextView input_;
  Budget& budget_;
  const Observer& observer_;
  std::vector<Frame> stack_;
  Consumed result_;
  std::size_t deepest_ = 0;
  std::size_t calls_ = 0;
  absl::flat_hash_map<std::pair<RuleId, std::size_t>, Consumed> memo_;
};

}  // namespace

Consumed consume(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
                 const Observer& observer) {
  return Interpreter(grammar, input, budget, observer).run(expr);
}

}  // namespace lpeg::oracle
