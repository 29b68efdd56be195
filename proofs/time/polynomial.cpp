#include "proofs/time/polynomial.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/interner.h"

namespace lpeg {
namespace {

/// The k of the header.
constexpr std::uint32_t kMostEntries = 4;
constexpr std::size_t kMostPairs = 20'000;

/// What a thread has still to do: a list of tasks, which share their tails.
enum class Agenda : std::uint32_t {};
enum class Allowed : std::uint32_t {};

struct Task {
  enum class Kind : std::uint8_t {
    stop,
    run,
    after,  ///< Go on as after a match of `expr`, in whichever place of the cycle that stands.
    items,  ///< The items of the sequence `expr` from `index` on.
    turns,  ///< More turns of the loop `expr`, or none.
  };
  Kind kind = Kind::stop;
  ExprId expr{};
  std::uint32_t index = 0;
  Agenda rest{};

  auto key() const { return std::tuple(kind, expr, index, rest); }
};

/// Two threads at one position. Where one has passed over a branch that surely succeeds before some
/// symbols, the next symbol is not among those.
struct Threads {
  Agenda lost;
  Agenda heir;
  Allowed next;
  std::uint32_t entries = 0;
  bool may_enter =
      false;  // The lost one has consumed something since it last called into the cycle.

  auto key() const { return std::tuple(lost, heir, next, entries, may_enter); }
};

class SideBySide {
 public:
  SideBySide(const ClassifiedGrammar& owner, const Firsts& firsts,
             const std::vector<RuleId>& component, Budget& budget)
      : owner_(owner),
        grammar_(owner.grammar()),
        firsts_(firsts),
        rules_(component.begin(), component.end()),
        budget_(budget),
        enters_(grammar_.expr_count()),
        all_(allowed_.intern(SymbolSet::all(grammar_.alphabet()))) {
    tasks_.intern({});
    for (const RuleId rule : component) {
      for (const ExprId id : grammar_.subexpressions(grammar_.body_of(rule))) survey(id);
    }
  }

  bool holds() {
    for (const ExprId id : exprs_) add_forks(id);
    while (!pending_.empty() && seen_.size() < kMostPairs) {
      const Threads threads = pending_.back();
      pending_.pop_back();
      budget_.tick(kStepsOfAPair);
      if (threads.entries > budget_.threshold(kMostEntries)) return false;
      step(threads);
    }
    return pending_.empty();
  }

 private:
  static constexpr std::size_t kStepsOfAPair = 10;
  using Kind = Task::Kind;
  /// A way on without consuming, and the symbols that cannot come next then.
  struct Move {
    Agenda agenda;
    SymbolSet barred{};
  };

  bool calls_cycle(ExprId id) const {
    return grammar_[id].kind == ExprKind::call && rules_.contains(grammar_.callee_of(id));
  }

  void survey(ExprId id) {
    exprs_.push_back(id);
    enters_[id] = calls_cycle(id);
    if (calls_cycle(id)) parents_[grammar_.body_of(grammar_.callee_of(id))].emplace_back(id, 0);
    for (std::uint32_t i = 0; const ExprId child : grammar_[id].children) {
      if (enters_[child]) enters_[id] = true;
      parents_[child].emplace_back(id, i++);
    }
  }

  Agenda task(Kind kind, ExprId id, Agenda rest = {}, std::uint32_t index = 0) {
    return tasks_.intern({kind, id, index, rest});
  }

  void add_forks(ExprId id) {
    const Expr& expr = grammar_[id];
    if (!enters_[id]) return;
    const Agenda after = task(Kind::after, id);
    const auto fork = [&](ExprId lost, Agenda heir) {
      if (enters_[lost] && (expr.is_predicate() || owner_.calls().outcomes(lost).fails))
        add({task(Kind::run, lost), heir, all_});
    };
    if (expr.is_predicate() || expr.kind == ExprKind::repeat) fork(expr.child(), after);
    for (std::size_t i = 0; expr.kind == ExprKind::choice && i < expr.children.size(); ++i) {
      for (std::size_t later = i + 1; later < expr.children.size(); ++later)
        fork(expr.children[i], task(Kind::run, expr.children[later], after));
    }
  }

  void add(const Threads& threads) {
    budget_.tick();
    if (threads.lost != Agenda{} && threads.heir != Agenda{} && !allowed_[threads.next].empty() &&
        seen_.insert(threads).second)
      pending_.push_back(threads);
  }

  /// The symbols that its next task consumes, if that is all it does.
  std::optional<SymbolSet> symbols_of(const Task& next) const {
    if (next.kind != Kind::run || grammar_[next.expr].kind != ExprKind::terminal)
      return std::nullopt;
    return grammar_.set_of(next.expr);
  }

  /// A rule outside the cycle. If both threads call the same, they go on from one position.
  std::optional<RuleId> token_of(const Task& next) const {
    if (next.kind != Kind::run || grammar_[next.expr].kind != ExprKind::call ||
        calls_cycle(next.expr))
      return std::nullopt;
    return grammar_.callee_of(next.expr);
  }

  void step(Threads threads) {
    const Task lost = tasks_[threads.lost];
    const Task heir = tasks_[threads.heir];
    const std::optional<RuleId> token = token_of(lost);
    if (token && token == token_of(heir) && is_plain_peg(owner_.class_of(*token))) {
      const Outcomes outcomes = owner_.calls().outcomes(lost.expr);
      if (outcomes.empty)
        add({lost.rest, heir.rest, threads.next, threads.entries, threads.may_enter});
      if (!(firsts_.possible[lost.expr] & allowed_[threads.next]).empty())
        add({lost.rest, heir.rest, all_, threads.entries, true});
      return;
    }
    const std::optional<SymbolSet> ours = symbols_of(lost);
    const std::optional<SymbolSet> theirs = symbols_of(heir);
    if (ours && theirs) {
      if (!(*ours & *theirs & allowed_[threads.next]).empty())
        add({lost.rest, heir.rest, all_, threads.entries, true});
      return;
    }
    // Tokens are opened last, and the outer one first, so that equal ones meet.
    const auto urgency = [&](const Task& next, bool consumes) -> std::size_t {
      if (consumes) return 0;
      return token_of(next) ? 1 + owner_.calls().all().component_of(*token_of(next))
                            : grammar_.rule_count() + 1;
    };
    const bool moves_lost = urgency(lost, ours.has_value()) >= urgency(heir, theirs.has_value());
    if (moves_lost && lost.kind == Kind::run && calls_cycle(lost.expr) &&
        std::exchange(threads.may_enter, false))
      ++threads.entries;
    for (const Move& move : moves_of(moves_lost ? lost : heir)) {
      Threads next = threads;
      (moves_lost ? next.lost : next.heir) = move.agenda;
      if (!move.barred.empty()) next.next = allowed_.intern(allowed_[threads.next] - move.barred);
      add(next);
    }
  }

  std::vector<Move> moves_of(const Task& next) {
    const Expr& expr = grammar_[next.expr];
    if (next.kind == Kind::run) return moves_into(next.expr, next.rest);
    if (next.kind == Kind::after) return moves_after(next.expr);
    if (next.kind == Kind::items) {
      if (next.index == expr.children.size()) return {{next.rest}};
      return {{task(Kind::run, expr.children[next.index],
                    task(Kind::items, next.expr, next.rest, next.index + 1))}};
    }
    // Any count is taken for `*`, except that only such a loop is sure to go on where it can.
    if (expr.count.max <= 1) return {{next.rest}};
    return {{task(Kind::run, expr.child(), task(Kind::turns, next.expr, next.rest))},
            {next.rest, expr.count.unbounded() ? firsts_.sure[expr.child()] : SymbolSet()}};
  }

  std::vector<Move> moves_into(ExprId id, Agenda rest) {
    const Expr& expr = grammar_[id];
    std::vector<Move> moves;
    switch (expr.kind) {
      case ExprKind::call:
        return {{task(Kind::run, grammar_.body_of(grammar_.callee_of(id)), rest)}};
      case ExprKind::sequence: return {{task(Kind::items, id, rest)}};
      case ExprKind::choice:
        for (SymbolSet barred; const ExprId child : expr.children) {
          moves.push_back({task(Kind::run, child, rest), barred});
          barred = barred | firsts_.sure[child];
        }
        return moves;
      case ExprKind::repeat:
        moves.push_back({task(Kind::run, expr.child(), task(Kind::turns, id, rest))});
        if (expr.count.min == 0)
          moves.push_back({rest, expr.count.max > 0 ? firsts_.sure[expr.child()] : SymbolSet()});
        return moves;
      case ExprKind::not_predicate:
      case ExprKind::and_predicate:
        moves.push_back({rest, expr.kind == ExprKind::not_predicate ? firsts_.sure[expr.child()]
                                                                    : SymbolSet()});
        // What a lookahead reads costs little, unless it calls into the cycle.
        if (enters_[id]) moves.push_back({task(Kind::run, expr.child())});
        return moves;
      default: break;
    }
    if (!expr.children.empty()) return {{task(Kind::run, expr.child(), rest)}};
    if (owner_.calls().outcomes(id).consumes) throw LimitError("text from the stack may be any");
    return {{rest}};
  }

  std::vector<Move> moves_after(ExprId id) {
    std::vector<Move> moves;
    for (const auto& [parent, index] : parents_[id]) {
      const Expr& expr = grammar_[parent];
      const Agenda after = task(Kind::after, parent);
      if (expr.kind == ExprKind::sequence) {
        moves.push_back({task(Kind::items, parent, after, index + 1)});
      } else if (!expr.is_predicate()) {
        moves.push_back({expr.kind == ExprKind::repeat ? task(Kind::turns, parent, after) : after});
      }
    }
    return moves;
  }

  const ClassifiedGrammar& owner_;
  const Grammar& grammar_;
  const Firsts& firsts_;
  std::set<RuleId> rules_;
  Budget& budget_;
  std::vector<ExprId> exprs_;
  IdVector<ExprId, bool> enters_;  // It holds a call into the cycle.
  /// With its index there. The parents of a rule's body are the calls of that rule.
  std::map<ExprId, std::vector<std::pair<ExprId, std::uint32_t>>> parents_;
  Interner<Agenda, Task> tasks_;
  ValueInterner<Allowed, SymbolSet> allowed_;
  Allowed all_;
  absl::flat_hash_set<Threads, ByKey, ByKey> seen_;
  std::vector<Threads> pending_;
};

}  // namespace

bool is_polynomial(const ClassifiedGrammar& owner, const Firsts& firsts,
                   const std::vector<RuleId>& component, Budget& budget) {
  if (!is_modelled(owner.class_of(component.front()))) return false;
  bool holds = false;
  Budget share = budget.share(0.25);
  limit_met([&] { holds = SideBySide(owner, firsts, component, share).holds(); });
  return holds;
}

}  // namespace lpeg
