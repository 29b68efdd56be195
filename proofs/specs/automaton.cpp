#include "proofs/specs/automaton.h"

#include <algorithm>
#include <deque>
#include <set>

#include "engine/grammar/firsts.h"

namespace lpeg {

Automaton::Automaton(const Operand& start, Budget& budget) : owner_(*start.owner), budget_(budget) {
  const Grammar& grammar = start.grammar();
  const Firsts firsts(owner_);
  tasks_.intern({.done = ~0U});
  pieces_.grow(grammar.expr_count());
  const std::vector<RuleId> reached = owner_.calls().all().reachable(start.rule);
  for (const RuleId rule : reached) {
    for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
      const Expr& expr = grammar[id];
      Piece& piece = pieces_[piece_of(id)];
      piece = {expr.kind, {}, expr.count, firsts.possible[id], owner_.calls().outcomes(id).empty,
               rule};
      for (const ExprId child : expr.children) piece.children.push_back(piece_of(child));
      if (expr.kind == ExprKind::call)
        piece.children = {piece_of(grammar.body_of(grammar.callee_of(id)))};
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
      return index_of(atom) < grammar.expr_count() &&
             !firsts.single[id_at<ExprId>(index_of(atom))].empty();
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
  for (std::size_t before = 0; std::exchange(before, atoms.size()) != atoms.size();) {
    std::optional<PieceId> doubtful;
    for (const PieceId atom : std::vector(atoms)) {
      const std::optional<bool> holds = is_prefix_free(atom);
      if (holds == false) give_up(atom);
      if (!holds && !doubtful) doubtful = atom;
    }
    if (doubtful && atoms.size() == before) give_up(*doubtful);
  }
}

bool Automaton::recurses(PieceId piece, RuleId rule) const {
  if (index_of(piece) >= owner_.grammar().expr_count()) return true;
  const Grammar& grammar = owner_.grammar();
  return std::ranges::any_of(
      grammar.subexpressions(id_at<ExprId>(index_of(piece))), [&](ExprId id) {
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
  for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
    const PieceId piece = piece_of(id);
    if (pieces_[piece].is_nullable || grammar[id].kind == ExprKind::terminal) continue;
    budget_.tick(grammar[id].depth);
    if (grammar[id].kind != ExprKind::sequence || !recurses(piece, rule)) {
      if (id == grammar.body_of(rule)) candidates.push_back(piece);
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

Automaton::Agenda Automaton::push(const Task& task) {
  const Piece& piece = pieces_[task.piece];
  const bool is_list = piece.kind == ExprKind::sequence || piece.kind == ExprKind::call;
  if (is_list ? task.done == piece.children.size()
              : piece.kind == ExprKind::repeat && task.done == piece.count.max)
    return task.rest;
  // An atom may be opened inside itself once. More than that is a recursion that no atom stops.
  std::size_t times = 0;
  for (Agenda below = task.rest;
       below != Agenda::done && task.done + (piece.kind == ExprKind::repeat ? 1 : 0) > 0;
       below = tasks_[below].rest) {
    budget_.tick();
    if (tasks_[below].piece == task.piece && ++times == 2) throw Nests{piece.rule};
  }
  const std::size_t known = tasks_.size();
  const Agenda agenda = tasks_.intern(task);
  if (tasks_.size() > known) budget_.charge(Interner<Agenda, Task>::kBytesEach);
  return agenda;
}

Automaton::Agenda Automaton::inside(PieceId piece, Agenda rest) {
  return push({piece, 0, true, rest});
}
Automaton::Agenda Automaton::before(PieceId piece) { return push({piece}); }

std::vector<Automaton::Agenda> Automaton::moves_of(const Task& task) {
  const Piece& piece = pieces_[task.piece];
  const auto then = [&](PieceId child, std::uint32_t done) {
    return push({child, 0, false, push({task.piece, done, true, task.rest})});
  };
  std::vector<Agenda> moves;
  if (piece.kind == ExprKind::choice) {
    for (const PieceId child : piece.children) moves.push_back(push({child, 0, false, task.rest}));
  } else if (piece.kind == ExprKind::repeat) {
    moves.push_back(then(piece.children[0], piece.count.unbounded()
                                                ? std::min(task.done + 1, piece.count.min)
                                                : task.done + 1));
    if (task.done >= piece.count.min) moves.push_back(task.rest);
  } else {
    moves.push_back(then(piece.children[task.done], task.done + 1));
  }
  return moves;
}

const Automaton::Steps& Automaton::steps_from(Agenda agenda) {
  if (const auto known = steps_.find(agenda); known != steps_.end()) return known->second;
  Steps result;
  std::set<Agenda> seen{agenda};
  for (std::vector<Agenda> pending{agenda}; !pending.empty();) {
    const Agenda next = pending.back();
    pending.pop_back();
    budget_.tick(4);
    const Task task = tasks_[next];
    if (next == Agenda::done) {
      result.may_end = true;
    } else if (pieces_[task.piece].kind == ExprKind::terminal ||
               (is_atom(task.piece) && !task.is_open)) {
      if (!first_of(task.piece).empty()) result.steps.push_back({task.piece, task.rest});
    } else {
      std::ranges::copy_if(moves_of(task), std::back_inserter(pending),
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
  // Only a recursion cannot do without its atoms.
  const std::size_t most_pairs = owner_.calls().all().on_cycle(rule_of(atom)) ? 50'000 : 2000;
  using Pair = std::pair<Agenda, Agenda>;
  std::set<Pair> seen;
  std::deque<Pair> pending;
  const auto add = [&](Agenda a, Agenda b) {
    if (const Pair pair = std::minmax(a, b); seen.insert(pair).second) pending.push_back(pair);
  };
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
    add(inside(a.piece, a.rest), push({b.piece, 0, false, b.rest}));
  };
  try {
    for (add(inside(atom), inside(atom)); !pending.empty() && seen.size() < most_pairs;
         pending.pop_front()) {
      const Steps& left = steps_from(pending.front().first);
      const Steps& right = steps_from(pending.front().second);
      if ((left.may_end && !right.steps.empty()) || (right.may_end && !left.steps.empty()))
        return false;
      for (const Step a : left.steps) {
        for (const Step b : right.steps) meet(a, b);
      }
    }
  } catch (const Nests&) {
    return std::nullopt;
  }
  return pending.empty() ? std::optional(true) : std::nullopt;
}

}  // namespace lpeg
