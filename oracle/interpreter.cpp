#include "oracle/interpreter.h"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "engine/base/errors.h"
#include "oracle/context_free.h"
#include "oracle/stacks.h"

namespace lpeg::oracle {
namespace {

/// Each step looks at the top frame, and either enters a child or leaves with a result. When a
/// frame is on top again, `result_` is what its last child gave: where it stopped, or failure.
class Interpreter {
 public:
  Interpreter(const Grammar& grammar, TextView input, Budget& budget, const Observer& observer,
              const Answers& answers, const Gate& gate, Labels labels)
      : grammar_(grammar),
        input_(input),
        budget_(budget),
        observer_(observer),
        answers_(answers),
        gate_(gate),
        labels_(labels) {}

  Run run(ExprId start) {
    constexpr std::size_t kUsualDepth = 32;
    frames_.reserve(kUsualDepth);
    enter(start, 0);
    while (!frames_.empty()) {
      budget_.tick();
      step(frames_.back());
    }
    return {result_, std::move(trace_), costs_.front()};
  }

  Furthest find_furthest(ExprId start) {
    furthest_.emplace();
    run(start);
    return std::move(*furthest_);
  }

 private:
  struct Frame {
    ExprId expr;
    std::size_t position;  // Where the expression began; in a loop, where this turn began.
    std::size_t entered;   // How many children have been entered.
    Stacks::Id stack;      // As it was when the expression began.
    std::uint32_t marks;   // The same for the length of the trace.
  };
  struct Known {
    Consumed result;
    Stacks::Id stack;
    std::vector<Passed> trace;
    double cost;
  };

  /// It ends the life of a reference to the top frame, as `leave` does.
  void enter(ExprId expr, std::size_t position) {
    if (!frames_.empty()) ++frames_.back().entered;
    Frame& frame = frames_.emplace_back();
    frame.expr = expr;
    frame.position = position;
    frame.stack = stack_;
    frame.marks = static_cast<std::uint32_t>(trace_.size());
    if (frames_.size() > deepest_) {
      deepest_ = frames_.size();
      budget_.charge(2 * sizeof(Frame));
    }
  }

  void leave(Consumed result) {
    if (observer_) observer_(frames_.back().expr, result);
    if (!result) undo(frames_.back());
    if (!result && furthest_) note_failure(frames_.back());
    result_ = result;
    frames_.pop_back();
  }

  void undo(const Frame& frame) {
    stack_ = frame.stack;
    trace_.resize(frame.marks);
  }

  void note_failure(const Frame& frame) {
    const Expr& expr = grammar_[frame.expr];
    const bool is_cause = expr.kind == ExprKind::not_predicate ||
                          (expr.children.empty() && expr.kind != ExprKind::call);
    if (!is_cause || negations_ > 0 || frame.position < furthest_->position) return;
    if (frame.position > furthest_->position) {
      furthest_->position = frame.position;
      furthest_->expected.clear();
    }
    const auto place = std::ranges::lower_bound(furthest_->expected, frame.expr);
    if (place == furthest_->expected.end() || *place != frame.expr)
      furthest_->expected.insert(place, frame.expr);
  }

  void record(std::span<const Passed> marks) {
    const std::size_t room = trace_.capacity();
    trace_.insert(trace_.end(), marks.begin(), marks.end());
    if (trace_.capacity() > room) budget_.charge((trace_.capacity() - room) * sizeof(Passed));
  }

  void step(Frame& frame) {
    if (gate_ && frame.entered == 0 && !gate_(frame.expr, frame.position))
      return leave(std::nullopt);
    const Expr& expr = grammar_[frame.expr];
    switch (expr.kind) {
      case ExprKind::terminal: return terminal(frame);
      case ExprKind::sequence: return sequence(frame, expr);
      case ExprKind::choice: return choice(frame, expr);
      case ExprKind::repeat: return repeat(frame, expr);
      case ExprKind::not_predicate:
      case ExprKind::and_predicate: return predicate(frame, expr);
      case ExprKind::call: return call(frame);
      case ExprKind::operation: return operation(frame, expr);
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
      // Only a counted loop can have an empty turn. With no stack, its later turns are empty too.
      if (*result_ == frame.position && !grammar_.has_operations()) return leave(result_);
      frame.position = *result_;
    }
    if (!expr.count.unbounded() && frame.entered == expr.count.max) return leave(frame.position);
    enter(expr.child(), frame.position);
  }

  void predicate(const Frame& frame, const Expr& expr) {
    const bool negates = expr.kind == ExprKind::not_predicate;
    if (negates) negations_ += frame.entered == 0 ? 1 : -1;
    if (frame.entered == 0) return enter(expr.child(), frame.position);
    const bool holds = result_.has_value() != negates;
    undo(frame);
    leave(holds ? Consumed(frame.position) : std::nullopt);
  }

  void operation(const Frame& frame, const Expr& expr) {
    const Operation& operation = grammar_.operation_of(frame.expr);
    const auto only_if = [&](bool holds) {
      leave(holds ? Consumed(frame.position) : std::nullopt);
    };
    switch (operation.kind) {
      case Operation::Kind::at_start: return only_if(frame.position == 0);
      case Operation::Kind::predicate:
        return only_if(!answers_ ||
                       answers_(frame.expr, frame.position, spans_of(operation.labels)));
      case Operation::Kind::push_literal:
        stack_ = stacks_.push(stack_, frame.expr, {}, budget_);
        return only_if(true);
      case Operation::Kind::mark:
        record(std::array{Passed{frame.expr, frame.position}});
        return only_if(true);
      default: break;
    }
    if (expr.children.empty()) return leave(match_entries(frame, operation));
    if (frame.entered == 0) return enter(expr.child(), frame.position);
    if (operation.kind == Operation::Kind::scope) {
      stack_ = frame.stack;
    } else if (result_ && (operation.kind != Operation::Kind::label || labels_ == Labels::kept)) {
      const Span matched{static_cast<std::uint32_t>(frame.position),
                         static_cast<std::uint32_t>(*result_)};
      stack_ = stacks_.push(stack_, frame.expr, matched, budget_);
    }
    leave(result_);
  }

  Consumed match_entries(const Frame& frame, const Operation& operation) {
    const std::size_t size = stacks_.size_of(stack_);
    if (size == 0 && operation.needs_entry()) {
      throw Panic(grammar_.source().place(grammar_[frame.expr].span) +
                  ": error: pest panics here on this input, since its stack is empty");
    }
    const std::optional<std::vector<std::size_t>> matched = operation.entries_matched(size);
    if (!matched) return std::nullopt;
    const std::size_t lowest = matched->empty() ? size : std::ranges::min(*matched);
    const std::vector<Stacks::Entry> entries = stacks_.entries_from(stack_, lowest, budget_);
    std::size_t position = frame.position;
    for (const std::size_t i : *matched) {
      const auto [below, by, span, height] = entries[i - lowest];
      const TextView text = grammar_[by].children.empty()
                                ? TextView(grammar_.operation_of(by).text)
                                : input_.substr(span.begin, span.end - span.begin);
      budget_.tick(text.size());
      if (!input_.substr(position).starts_with(text)) return std::nullopt;
      position += text.size();
    }
    stack_ = stacks_.without(stack_, operation.entries_removed(size));
    return position;
  }

  /// A part of a rule that is run by itself may lack a label, which then counts as empty.
  std::vector<Span> spans_of(const std::vector<std::string>& labels) const {
    std::vector<Span> spans;
    for (const std::string& label : labels) {
      Stacks::Id at = stack_;
      while (at != Stacks::kEmpty &&
             grammar_.operation_of(stacks_.top_of(at).pushed_by).labels.front() != label)
        at = stacks_.without(at, 1);
      spans.push_back(at == Stacks::kEmpty ? Span() : stacks_.top_of(at).matched);
    }
    return spans;
  }

  void call(const Frame& frame) {
    const RuleId rule = grammar_.callee_of(frame.expr);
    // Inside a `!`, a call has not noted its failures.
    const std::tuple key(rule, frame.position, frame.stack, furthest_ && negations_ > 0);
    if (frame.entered == 0) {
      if (const auto known = memo_.find(key); known != memo_.end()) {
        stack_ = known->second.stack;
        budget_.tick(known->second.trace.size());
        record(known->second.trace);
        costs_.back() += known->second.cost;
        return leave(known->second.result);
      }
      ++calls_;
      costs_.push_back(1);
      return enter(grammar_.body_of(rule), frame.position);
    }
    const double cost = costs_.back();
    costs_.pop_back();
    costs_.back() += cost;
    // With more calls than pairs of rule and position, work is being repeated. Remembering results
    // from then on stops exponential backtracking and costs other inputs no memory.
    // For a short input the memory is no matter, so it begins sooner.
    constexpr std::size_t kShort = 500;
    const std::size_t calls_for_each = input_.size() < kShort ? 4 : grammar_.rule_count();
    if (calls_ > budget_.threshold(calls_for_each * (input_.size() + 1))) {
      const std::span<const Passed> own = std::span(trace_).subspan(frame.marks);
      budget_.charge((2 * (sizeof(key) + sizeof(Known))) + own.size_bytes());
      memo_.emplace(key, Known{result_, stack_, {own.begin(), own.end()}, cost});
    }
    leave(result_);
  }

  const Grammar& grammar_;
  TextView input_;
  Budget& budget_;
  const Observer& observer_;
  const Answers& answers_;
  const Gate& gate_;
  Labels labels_;
  Stacks stacks_;
  Stacks::Id stack_ = Stacks::kEmpty;
  std::vector<Frame> frames_;
  Consumed result_;
  std::size_t deepest_ = 0;
  std::size_t calls_ = 0;
  std::vector<double> costs_{1};  // So far, of each call that has not returned.
  absl::flat_hash_map<std::tuple<RuleId, std::size_t, Stacks::Id, bool>, Known> memo_;
  std::vector<Passed> trace_;
  std::optional<Furthest> furthest_;
  int negations_ = 0;
};

}  // namespace

Consumed consume(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
                 const Observer& observer, const Answers& answers) {
  return run(grammar, expr, input, budget, observer, answers).consumed;
}

Run run(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
        const Observer& observer, const Answers& answers, const Gate& gate, Labels labels) {
  if (grammar.traits().is_context_free) {
    const Recognition found = recognize(grammar, expr, input, budget);
    if (found.matches.empty() && found.has_met_unsupported)
      throw Disagreement("the recognizer was given an unsupported rule");
    return {found.matches.empty() ? Consumed() : input.size(), {}};
  }
  return Interpreter(grammar, input, budget, observer, answers, gate, labels).run(expr);
}

Furthest furthest_failure(const Grammar& grammar, RuleId rule, TextView input, Budget& budget) {
  if (grammar.traits().is_context_free)
    return recognize(grammar, grammar.body_of(rule), input, budget).furthest;
  return Interpreter(grammar, input, budget, {}, {}, {}, Labels::kept)
      .find_furthest(grammar.body_of(rule));
}

}  // namespace lpeg::oracle
