// Runs two branches of a grammar side by side, over all inputs at once.
//
// A *thread* reads a grammar without regard to the order of choices, so it may take any branch. Its
// state is an *agenda*: a stack of what is still to be matched. In `"(" A ")"`, the agenda after
// the bracket is "match A, then the rest of the sequence". Two threads that have read the same text
// are a pair of agendas, and a proof visits all pairs that can be reached.
#pragma once

#include <deque>
#include <functional>
#include <set>
#include <span>

#include "engine/base/budget.h"
#include "engine/base/interner.h"
#include "engine/grammar/grammar.h"

namespace lpeg {

enum class Agenda : std::uint32_t { done };  // NOLINT(performance-enum-size): it is an id.

class Threads {
 public:
  /// An expression as a thread sees it. The one child of a call is its rule's body.
  struct Shape {
    ExprKind kind;
    std::span<const ExprId> children;
    Count count;
  };
  enum class Stage : std::uint8_t {
    before,
    inside,  ///< Past `done` items or turns. Those past the minimum of `*` or `+` do not count.
    after,   ///< In whichever place the expression stands. Only the caller knows how to go on.
  };
  /// The top of an agenda.
  struct Task {
    ExprId expr{};
    Stage stage = Stage::before;
    std::uint32_t done = 0;
    Agenda rest{};
    auto key() const { return std::tuple(expr, stage, done, rest); }
  };

  /// `watch` is told of each task before it is put on an agenda.
  Threads(Budget& budget, std::function<Shape(ExprId)> shape_of,
          std::function<void(const Task&)> watch = {});

  Task operator[](Agenda agenda) const { return tasks_[agenda]; }
  /// Just `task.rest` if nothing of the task is left.
  Agenda push(const Task& task);
  /// The ways on from a sequence, call, choice or loop, in the order in which a PEG tries them.
  std::vector<Agenda> moves_of(const Task& task);

 private:
  Budget& budget_;
  std::function<Shape(ExprId)> shape_of_;
  std::function<void(const Task&)> watch_;
  Interner<Agenda, Task> tasks_;
};

enum class Visit : std::uint8_t { newest_first, oldest_first };

/// The pairs that two threads reach, each once.
template <class Pair>
class SideBySide {
 public:
  void add(const Pair& pair) {
    if (seen_.insert(pair).second) pending_.push_back(pair);
  }

  /// Whether every pair `passes`, which may add more. Nothing if there are `most` of them first.
  std::optional<bool> all_pass(Visit order, std::size_t most,
                               const std::function<bool(const Pair&)>& passes) {
    while (!pending_.empty() && seen_.size() < most) {
      const auto next = order == Visit::oldest_first ? pending_.begin() : pending_.end() - 1;
      const Pair pair = *next;
      pending_.erase(next);
      if (!passes(pair)) return false;
    }
    return pending_.empty() ? std::optional(true) : std::nullopt;
  }

 private:
  std::set<Pair> seen_;
  std::deque<Pair> pending_;
};

}  // namespace lpeg
