#include "proofs/specs/automaton.h"

#include <algorithm>
#include <deque>
#include <set>

#include "engine/grammar/firsts.h"

namespace lpeg {

Automaton::Automaton(const Operand& start, Budget& budget) : owner_(*start.owner), budget_(budget) {
  const Grammar& grammar = start.grammar();
  const Firsts firsts(owner_);
  pieces_.grow(grammar.expr_count());
  const std::vector<RuleId> reached = owner_.calls().all().reachable(start.rule);
  for (const RuleId rule : reached) {
    for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
      const Expr& expr = grammar[id];
      pieces_[id] = {expr.kind,
                     expr.children,
                     expr.count,
                     firsts.possible[id],
                     owner_.calls().outcomes(id).empty,
                     rule};
      if (expr.kind == ExprKind::call)
        pieces_[id].children = {grammar.body_of(grammar.callee_of(id))};
    }
  }
  // All candidates of a cycle are supposed to be prefix-free, until that fails for one of them.
  const std::set<RuleId> is_reached(reached.begin(), reached.end());
  for (const std::vector<RuleId>& component : owner_.calls().all().components()) {
    if (!is_reached.contains(component.front())) continue;
    std::vector<PieceId> atoms;
    for (const RuleId rule : component)
      std::ranges::copy(candidates_in(rule), std::back_inserter(atoms));
    std::erase_if(atoms, [&](PieceId atom) {
      return index_of(atom) < grammar.expr_count() && !firsts.single[atom].empty();
    });
    for (const PieceId atom : atoms) pieces_[atom].is_atom = true;
    sift(atoms);
  }
}

// A proof may fail for want of a bound only because a false atom was in its way. So those that are
// refuted go first, and then one at a time of the rest, choices before sequences.
void Automaton::sift(std::vector<PieceId> atoms) {
  std::ranges::stable_partition(
      atoms, [&](PieceId atom) { return pieces_[atom].kind != ExprKind::sequence; });
  const auto give_up = [&](PieceId atom) {
    pieces_[atom].is_atom = false;
    std::erase(atoms, atom);
    steps_.clear();
  };
  for (std::size_t count = 0; std::exchange(count, atoms.size()) != atoms.size();) {
    std::optional<PieceId> doubtful;
    for (const PieceId atom : std::vector(atoms)) {
      const std::optional<bool> holds = is_prefix_free(atom);
      if (holds == false) give_up(atom);
      if (!holds && !doubtful) doubtful = atom;
    }
    if (doubtful && atoms.size() == count) give_up(*doubtful);
  }
}

bool Automaton::recurses(PieceId piece, RuleId rule) const {
  if (index_of(piece) >= owner_.grammar().expr_count()) return true;
  const Grammar& grammar = owner_.grammar();
  return std::ranges::any_of(grammar.subexpressions(piece), [&](ExprId id) {
    return grammar[id].kind == ExprKind::call &&
           owner_.calls().all().same_component(rule, grammar.callee_of(id));
  });
}

/// With the items of the sequences at its two ends in their place.
std::vector<PieceId> Automaton::flattened(PieceId sequence) const {
  std::deque<PieceId> items(pieces_[sequence].children.begin(), pieces_[sequence].children.end());
  const auto opens = [&](PieceId end) {
    const Piece& piece = pieces_[end];
    return (piece.kind == ExprKind::sequence || piece.kind == ExprKind::call) &&
           !piece.is_nullable && !piece.is_atom && !recurses(end, pieces_[sequence].rule) &&
           (piece.kind != ExprKind::call ||
            !owner_.calls().all().on_cycle(rule_of(piece.children[0])));
  };
  while (opens(items.front())) {
    const std::vector<PieceId>& inner = pieces_[items.front()].children;
    items.pop_front();
    items.insert(items.begin(), inner.begin(), inner.end());
  }
  while (opens(items.back())) {
    const std::vector<PieceId>& inner = pieces_[items.back()].children;
    items.pop_back();
    items.insert(items.end(), inner.begin(), inner.end());
  }
  return {items.begin(), items.end()};
}

/// Its body, and each sequence that holds a recursion, without what may be empty at its ends.
std::vector<PieceId> Automaton::candidates_in(RuleId rule) {
  const Grammar& grammar = owner_.grammar();
  std::vector<PieceId> candidates;
  for (const ExprId piece : grammar.subexpressions(grammar.body_of(rule))) {
    if (pieces_[piece].is_nullable || grammar[piece].kind == ExprKind::terminal) continue;
    budget_.tick(grammar[piece].depth);
    if (grammar[piece].kind != ExprKind::sequence || !recurses(piece, rule)) {
      if (piece == grammar.body_of(rule)) candidates.push_back(piece);
      continue;
    }
    std::vector<PieceId> items = flattened(piece);
    const auto is_solid = [&](PieceId item) { return !pieces_[item].is_nullable; };
    const auto begin = std::ranges::find_if(items, is_solid);
    const auto end = std::find_if(items.rbegin(), items.rend(), is_solid).base();
    if (end - begin == std::ssize(items)) {
      candidates.push_back(piece);
    } else if (end - begin > 1) {
      candidates.push_back(
          pieces_.add({ExprKind::sequence, {begin, end}, {}, first_of(*begin), false, rule}));
      items.insert(items.erase(begin, end), candidates.back());
      pieces_[piece].children = std::move(items);
    }
  }
  return candidates;
}

/// An atom may be opened inside itself once. More than that is a recursion that no atom stops.
void Automaton::check_nesting(const Threads::Task& task) const {
  if (task.done == 0 && pieces_[task.expr].kind != ExprKind::repeat) return;
  std::size_t times = 0;
  for (Agenda below = task.rest; below != Agenda::done; below = threads_[below].rest) {
    budget_.tick();
    if (threads_[below].expr == task.expr && ++times == 2) throw Nests{rule_of(task.expr)};
  }
}

const Automaton::Steps& Automaton::steps_from(Agenda agenda) {
  if (const auto known = steps_.find(agenda); known != steps_.end()) return known->second;
  Steps result;
  std::set<Agenda> seen{agenda};
  for (std::vector<Agenda> pending{agenda}; !pending.empty();) {
    const Agenda next = pending.back();
    pending.pop_back();
    budget_.tick(4);
    const Threads::Task task = threads_[next];
    if (next == Agenda::done) {
      result.may_end = true;
    } else if (pieces_[task.expr].kind == ExprKind::terminal ||
               (is_atom(task.expr) && task.stage == Threads::Stage::before)) {
      if (!first_of(task.expr).empty()) result.steps.push_back({task.expr, task.rest});
    } else {
      std::ranges::copy_if(threads_.moves_of(task), std::back_inserter(pending),
                           [&](Agenda move) { return seen.insert(move).second; });
    }
  }
  std::ranges::sort(result.steps);
  result.steps.erase(std::ranges::unique(result.steps).begin(), result.steps.end());
  budget_.charge(result.steps.size() * sizeof(Step));
  return steps_[agenda] = std::move(result);
}

// Two derivations read one text side by side, and one must not end where the other can go on. Where
// both come to the same atom, they leave it at the same place, by induction on their size.
std::optional<bool> Automaton::is_prefix_free(PieceId atom) {
  // A recursive rule has no translation without its atoms, so those are worth more work.
  const std::size_t most_pairs = owner_.calls().all().on_cycle(rule_of(atom)) ? 50'000 : 2000;
  using Pair = std::pair<Agenda, Agenda>;
  SideBySide<Pair> pairs;
  const auto add = [&](Agenda a, Agenda b) { pairs.add(std::minmax(a, b)); };
  const auto meet = [&](Step a, Step b) {
    budget_.tick();
    if ((first_of(a.piece) & first_of(b.piece)).empty()) return;
    if (a.piece == b.piece || (!is_atom(a.piece) && !is_atom(b.piece))) return add(a.rest, b.rest);
    // The outer one is opened, so that the other may meet itself inside.
    const auto height = [&](Step step) {
      return std::tuple(is_atom(step.piece), owner_.calls().all().component_of(rule_of(step.piece)),
                        pieces_[step.piece].kind != ExprKind::sequence);
    };
    if (height(a) < height(b)) std::swap(a, b);
    add(inside(a.piece, a.rest), before(b.piece, b.rest));
  };
  try {
    add(inside(atom), inside(atom));
    return pairs.all_pass(Visit::oldest_first, most_pairs, [&](const Pair& pair) {
      const Steps& left = steps_from(pair.first);
      const Steps& right = steps_from(pair.second);
      if ((left.may_end && !right.steps.empty()) || (right.may_end && !left.steps.empty()))
        return false;
      for (const Step a : left.steps) {
        for (const Step b : right.steps) meet(a, b);
      }
      return true;
    });
  } catch (const Nests&) {
    return std::nullopt;
  }
}

}  // namespace lpeg
