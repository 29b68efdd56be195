#include "proofs/time/polynomial.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/base/errors.h"
#include "proofs/threads/threads.h"

namespace lpeg {
namespace {

/// The k of the header.
constexpr std::uint32_t kMostEntries = 4;
constexpr std::size_t kMostPairs = 20'000;

enum class Allowed : std::uint32_t {};

/// Two threads at one position. Where one has passed over a branch that surely succeeds before some
/// symbols, the next symbol is not among those.
struct ThreadPair {
  Agenda lost;
  Agenda heir;
  Allowed next;
  std::uint32_t entries = 0;
  /// The lost one has consumed something since it last called into the cycle.
  bool may_enter = false;

  auto operator<=>(const ThreadPair&) const = default;
};

class ForkSearch {
 public:
  ForkSearch(const ClassifiedGrammar& owner, const Firsts& firsts,
             const std::vector<RuleId>& component, Budget& budget)
      : owner_(owner),
        grammar_(owner.grammar()),
        firsts_(firsts),
        rules_(component.begin(), component.end()),
        budget_(budget),
        enters_(grammar_.expr_count()),
        all_(allowed_.intern(SymbolSet::all(grammar_.alphabet()))) {
    for (const RuleId rule : component) {
      for (const ExprId id : grammar_.subexpressions(grammar_.body_of(rule))) survey(id);
    }
  }

  bool holds() {
    for (const ExprId id : exprs_) add_forks(id);
    // Going deep finds a lost branch that keeps entering the cycle soonest.
    return pairs_.all_pass(Visit::newest_first, kMostPairs, [&](const ThreadPair& pair) {
      budget_.tick(kStepsOfAPair);
      if (pair.entries > budget_.threshold(kMostEntries)) return false;
      step(pair);
      return true;
    }) == true;
  }

 private:
  static constexpr std::size_t kStepsOfAPair = 10;
  using Task = Threads::Task;
  using Stage = Threads::Stage;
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

  /// Any count above one is taken for no limit, which keeps the agendas few.
  Threads::Shape shape_of(ExprId id) const {
    const Expr& expr = grammar_[id];
    if (expr.kind == ExprKind::call)
      return {expr.kind, {&grammar_[grammar_.callee_of(id)].body.value(), 1}, {}};
    const bool wraps = expr.kind == ExprKind::operation && !expr.children.empty();
    return {
        wraps ? ExprKind::sequence : expr.kind,
        expr.children,
        {std::min(expr.count.min, 1U), expr.count.max > 1 ? Count::kUnbounded : expr.count.max}};
  }

  Agenda before(ExprId id, Agenda rest = Agenda::done) {
    return threads_.push({.expr = id, .rest = rest});
  }

  void add_forks(ExprId id) {
    const Expr& expr = grammar_[id];
    if (!enters_[id]) return;
    const Agenda after = threads_.push({id, Stage::after});
    const auto fork = [&](ExprId lost, Agenda heir) {
      if (enters_[lost] && (expr.is_predicate() || owner_.calls().outcomes(lost).fails))
        add({before(lost), heir, all_});
    };
    if (expr.is_predicate() || expr.kind == ExprKind::repeat) fork(expr.child(), after);
    for (std::size_t i = 0; expr.kind == ExprKind::choice && i < expr.children.size(); ++i) {
      for (std::size_t later = i + 1; later < expr.children.size(); ++later)
        fork(expr.children[i], before(expr.children[later], after));
    }
  }

  void add(const ThreadPair& pair) {
    budget_.tick();
    if (pair.lost != Agenda::done && pair.heir != Agenda::done && !allowed_[pair.next].empty())
      pairs_.add(pair);
  }

  /// The symbols that its next task consumes, if that is all it does.
  std::optional<SymbolSet> symbols_of(const Task& next) const {
    if (next.stage != Stage::before || grammar_[next.expr].kind != ExprKind::terminal)
      return std::nullopt;
    return grammar_.set_of(next.expr);
  }

  /// A rule outside the cycle. If both threads call the same, they go on from one position.
  std::optional<RuleId> token_of(const Task& next) const {
    if (next.stage != Stage::before || grammar_[next.expr].kind != ExprKind::call ||
        calls_cycle(next.expr))
      return std::nullopt;
    return grammar_.callee_of(next.expr);
  }

  void step(ThreadPair pair) {
    const Task lost = threads_[pair.lost];
    const Task heir = threads_[pair.heir];
    const std::optional<RuleId> token = token_of(lost);
    if (token && token == token_of(heir) && is_plain_peg(owner_.class_of(*token))) {
      const Outcomes outcomes = owner_.calls().outcomes(lost.expr);
      if (outcomes.empty) add({lost.rest, heir.rest, pair.next, pair.entries, pair.may_enter});
      if (!(firsts_.possible[lost.expr] & allowed_[pair.next]).empty())
        add({lost.rest, heir.rest, all_, pair.entries, true});
      return;
    }
    const std::optional<SymbolSet> ours = symbols_of(lost);
    const std::optional<SymbolSet> theirs = symbols_of(heir);
    if (ours && theirs) {
      if (!(*ours & *theirs & allowed_[pair.next]).empty())
        add({lost.rest, heir.rest, all_, pair.entries, true});
      return;
    }
    // Tokens are opened last, and the outer one first, so that equal ones meet.
    const auto urgency = [&](const Task& next, bool consumes) -> std::size_t {
      if (consumes) return 0;
      return token_of(next) ? 1 + owner_.calls().all().component_of(*token_of(next))
                            : grammar_.rule_count() + 1;
    };
    const bool moves_lost = urgency(lost, ours.has_value()) >= urgency(heir, theirs.has_value());
    if (moves_lost && lost.stage == Stage::before && calls_cycle(lost.expr) &&
        std::exchange(pair.may_enter, false))
      ++pair.entries;
    for (const Move& move : moves_of(moves_lost ? lost : heir)) {
      ThreadPair next = pair;
      (moves_lost ? next.lost : next.heir) = move.agenda;
      if (!move.barred.empty()) next.next = allowed_.intern(allowed_[pair.next] - move.barred);
      add(next);
    }
  }

  std::vector<Move> moves_of(const Task& next) {
    const Expr& expr = grammar_[next.expr];
    if (next.stage == Stage::after) return moves_after(next.expr);
    if (expr.is_predicate()) return moves_of_predicate(next);
    if (expr.kind == ExprKind::operation && expr.children.empty()) {
      if (owner_.calls().outcomes(next.expr).consumes)
        throw LimitError("text from the stack may be any");
      return {{next.rest}};
    }
    // A parser takes a later move only if the child before it has failed. But a counted loop that
    // has begun may also have reached its maximum.
    const bool needs_failure =
        expr.kind == ExprKind::choice ||
        (expr.kind == ExprKind::repeat && (next.stage == Stage::before || expr.count.unbounded()));
    std::vector<Move> moves;
    SymbolSet barred;
    for (const Agenda agenda : threads_.moves_of(next)) {
      if (needs_failure && !moves.empty())
        barred = barred | firsts_.sure[expr.children[moves.size() - 1]];
      moves.push_back({agenda, barred});
    }
    return moves;
  }

  std::vector<Move> moves_of_predicate(const Task& next) {
    const Expr& expr = grammar_[next.expr];
    std::vector<Move> moves{{next.rest}};
    if (expr.kind == ExprKind::not_predicate) moves[0].barred = firsts_.sure[expr.child()];
    // What a lookahead reads costs little, unless it calls into the cycle.
    if (enters_[next.expr]) moves.push_back({before(expr.child())});
    return moves;
  }

  std::vector<Move> moves_after(ExprId id) {
    std::vector<Move> moves;
    for (const auto& [parent, index] : parents_[id]) {
      const Expr& expr = grammar_[parent];
      if (expr.is_predicate()) continue;
      Agenda agenda = threads_.push({parent, Stage::after});
      if (expr.kind == ExprKind::sequence)
        agenda = threads_.push({parent, Stage::inside, index + 1, agenda});
      if (expr.kind == ExprKind::repeat && expr.count.max > 1)
        agenda = threads_.push({parent, Stage::inside, shape_of(parent).count.min, agenda});
      moves.push_back({agenda});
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
  Threads threads_{budget_, [this](ExprId id) { return shape_of(id); }};
  ValueInterner<Allowed, SymbolSet> allowed_;
  Allowed all_;
  SideBySide<ThreadPair> pairs_;
};

}  // namespace

bool is_polynomial(const ClassifiedGrammar& owner, const Firsts& firsts,
                   const std::vector<RuleId>& component, Budget& budget) {
  if (!is_modelled(owner.class_of(component.front()))) return false;
  bool holds = false;
  Budget share = budget.share(0.25);
  limit_met([&] { holds = ForkSearch(owner, firsts, component, share).holds(); });
  return holds;
}

}  // namespace lpeg
