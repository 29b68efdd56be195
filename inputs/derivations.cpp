#include "inputs/derivations.h"

#include <algorithm>
#include <array>

#include "engine/dfa/readable.h"
#include "engine/grammar/fixpoint.h"

namespace lpeg {
namespace {

// A symbol outweighs many calls. Calls count too, so that the cheapest derivation ends.
constexpr std::uint64_t kSymbolCost = 1U << 12U;
constexpr std::uint64_t kEndless = std::uint64_t{1} << 44U;
constexpr std::size_t kLongestString = 2000;

std::uint64_t least_cost(const Grammar& grammar, ExprId id,
                         const IdVector<ExprId, std::uint64_t>& known) {
  const Expr& expr = grammar[id];
  std::uint64_t cost = expr.kind == ExprKind::choice ? kEndless : 0;
  switch (expr.kind) {
    case ExprKind::terminal: return grammar.set_of(id).empty() ? kEndless : kSymbolCost;
    case ExprKind::sequence:
      for (const ExprId child : expr.children) cost = std::min(cost + known[child], kEndless);
      break;
    case ExprKind::choice:
      for (const ExprId child : expr.children) cost = std::min(cost, known[child]);
      break;
    case ExprKind::repeat: return std::min(expr.count.min * known[expr.child()], kEndless);
    case ExprKind::call: {
      const std::optional<ExprId> body = grammar[grammar.callee_of(id)].body;
      return body ? std::min(known[*body] + 1, kEndless) : kEndless;
    }
    case ExprKind::operation: return expr.children.empty() ? 0 : known[expr.child()];
    case ExprKind::unsupported: return kEndless;
    default: break;
  }
  return cost;
}

}  // namespace

void sort_shortest_first(std::vector<Text>& inputs) {
  std::ranges::sort(inputs, [](const Text& a, const Text& b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  });
  inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
}

Derivations::Derivations(const ClassifiedGrammar& owner)
    : grammar_(owner.grammar()),
      cost_(least_solution(
          grammar_, owner.calls().all(), kEndless,
          [&](ExprId id, const auto& known) { return least_cost(grammar_, id, known); })) {}

bool Derivations::derives_something(ExprId id) const { return cost_[id] < kEndless; }

bool Derivations::is_left_alone(ExprId id, const Route& route) {
  constexpr std::size_t kOneIn = 12;
  return route.layout != nullptr && grammar_[id].kind == ExprKind::call &&
         (*route.layout)[grammar_.callee_of(id)] && below(kOneIn) != 0;
}

const Text* Derivations::known_text(Task task, const Route& route) const {
  if (route.known == nullptr || task.leads_on(route) || grammar_[task.expr].kind != ExprKind::call)
    return nullptr;
  const std::optional<Text>& text = (*route.known)[grammar_.callee_of(task.expr)];
  return text && !(route.is_spaced && text->empty()) ? &*text : nullptr;
}

void Derivations::add_wild_symbol(const SymbolSet& set, Text& text) {
  constexpr std::size_t kTries = 6;
  const SymbolRange range = set.ranges()[below(set.ranges().size())];
  Symbol c =
      std::array<Symbol, 3>{range.first, range.last,
                            range.first + static_cast<Symbol>(below(range.last - range.first + 1))}
          .at(std::min<std::size_t>(below(6), 2));
  // Mostly a printable one.
  for (std::size_t tries = below(8) == 0 ? 0 : kTries; tries > 0 && (c < ' ' || c > '~'); --tries) {
    if (const auto ascii = static_cast<Symbol>(' ' + below('~' - ' ' + 1)); set.contains(ascii))
      c = ascii;
  }
  text += c;
  // A class of code units that takes the first half of a pair mostly stands in a loop.
  if (is_high_surrogate(c) && set.contains({0xDC00, 0xDFFF}))
    text += static_cast<Symbol>(0xDC00 + below(0x400));
}

Symbol Derivations::pick(const SymbolSet& set, bool by_chance) {
  if (!by_chance && set.is_single()) return set.first();
  if (!by_chance) return most_readable(set, grammar_.alphabet());
  const SymbolSet plain = set & SymbolSet{{' ', '~'}};
  const std::vector<SymbolRange>& ranges = (plain.empty() || below(8) == 0 ? set : plain).ranges();
  const SymbolRange range = ranges[below(ranges.size())];
  return range.first +
         static_cast<Symbol>(below(std::min<std::size_t>(range.last - range.first + 1, 96)));
}

/// Whether its first or cheapest way leads to a terminal of white space.
bool Derivations::is_blank(ExprId id) const {
  constexpr std::size_t kDeepest = 12;
  for (std::size_t depth = 0; depth < kDeepest && cost_[id] < 2 * kSymbolCost; ++depth) {
    const Expr& expr = grammar_[id];
    if (expr.kind == ExprKind::terminal)
      return grammar_.set_of(id).contains(' ') && !grammar_.set_of(id).contains('a');
    if (expr.kind != ExprKind::call && expr.children.empty()) break;
    const auto cost = [&](ExprId child) { return cost_[child] / kSymbolCost; };
    id = expr.kind == ExprKind::call     ? grammar_.body_of(grammar_.callee_of(id))
         : expr.kind == ExprKind::choice ? std::ranges::min(expr.children, {}, cost)
                                         : std::ranges::max(expr.children, {}, cost);
  }
  return false;
}

std::size_t Derivations::draw_turns(const Expr& repeat, bool by_chance, bool needs_one,
                                    bool is_wild) {
  std::size_t extra = 0;
  if (by_chance && cost_[repeat.child()] < kEndless)
    extra = is_wild ? below(std::size_t{2} << (below(16) / 5)) : 1 + (below(4) / 3);
  const std::size_t least = std::max<std::size_t>(repeat.count.min, needs_one ? 1 : 0);
  return std::min<std::size_t>({least + extra, repeat.count.max, kLongestString});
}

void Derivations::expand(Task task, bool by_chance, const Route& route,
                         std::vector<Task>& pending) {
  const Expr& expr = grammar_[task.expr];
  bool is_bound = task.leads_on(route);
  const ExprId next = is_bound ? route.steps[task.step + 1] : ExprId{};
  const auto push = [&](ExprId child) {
    const bool on_route = is_bound && child == next;
    if (on_route) is_bound = false;
    pending.push_back({child, on_route ? task.step + 1 : kOffRoute});
  };
  if (expr.kind == ExprKind::sequence || expr.kind == ExprKind::operation)
    std::for_each(expr.children.rbegin(), expr.children.rend(), push);
  if (expr.kind == ExprKind::call && grammar_[grammar_.callee_of(task.expr)].body)
    push(grammar_.body_of(grammar_.callee_of(task.expr)));
  if (expr.kind == ExprKind::choice) {
    const ExprId drawn = expr.children[below(expr.children.size())];
    const ExprId cheapest =
        std::ranges::min(expr.children, {}, [&](ExprId child) { return cost_[child]; });
    const ExprId free = by_chance && cost_[drawn] < kEndless ? drawn : cheapest;
    push(is_bound ? next : free);
  }
  if (expr.kind == ExprKind::repeat) {
    const bool needs_one = is_bound || (route.is_spaced && is_blank(expr.child()));
    for (std::size_t turns = draw_turns(expr, by_chance, needs_one, route.wild_steps > 0);
         turns > 0; --turns)
      push(expr.child());
  }
}

/// A PUSH is met twice: before its child, and after it with `text_from` set.
void Derivations::operate(Task task, Text& text, std::vector<Text>& stack,
                          std::vector<Task>& pending) const {
  const Operation& operation = grammar_.operation_of(task.expr);
  if (task.text_from) return stack.push_back(text.substr(*task.text_from));
  if (operation.kind == Operation::Kind::push)
    pending.push_back({task.expr, kOffRoute, text.size()});
  if (operation.kind == Operation::Kind::push_literal) stack.push_back(operation.text);
  const std::optional<std::vector<std::size_t>> entries = operation.entries_matched(stack.size());
  if (!entries) return;
  for (const std::size_t i : *entries) {
    if (text.size() < kLongestString) text += stack[i];
  }
  stack.resize(stack.size() - operation.entries_removed(stack.size()));
}

void Derivations::perform(Task task, bool by_chance, const Route& route, Derived& derived,
                          std::vector<Task>& pending) {
  const Expr& expr = grammar_[task.expr];
  const Text* known =
      by_chance && !is_left_alone(task.expr, route) ? nullptr : known_text(task, route);
  if (task.ends(route) || known != nullptr) {
    derived.text += task.ends(route) ? *route.text : *known;
  } else if (expr.kind == ExprKind::terminal && cost_[task.expr] < kEndless) {
    if (by_chance && route.wild_steps > 0)
      add_wild_symbol(grammar_.set_of(task.expr), derived.text);
    else
      derived.text += pick(grammar_.set_of(task.expr), by_chance);
  } else if (expr.is_predicate() && task.leads_on(route)) {
    pending = {{expr.child(), task.step + 1}};
  } else if (expr.is_predicate()) {
    derived.predicates.emplace_back(task.expr, derived.text.size());
  } else if (cost_[task.expr] < kEndless || task.step != kOffRoute) {
    expand(task, by_chance, route, pending);
  } else {
    derived.complete = false;
  }
}

Derived Derivations::derive(ExprId root, std::size_t freedom, const Route& route) {
  constexpr std::size_t kFreeSteps = 400;
  constexpr std::size_t kMaxSteps = 20'000;
  Derived derived;
  std::vector<Text> stack;
  std::vector<Task> pending{{root, route.steps.empty() ? kOffRoute : 0}};
  while (!pending.empty() && derived.steps < kMaxSteps && derived.text.size() < kLongestString) {
    ++derived.steps;
    const Task task = pending.back();
    pending.pop_back();
    const bool by_chance =
        derived.steps <= (route.wild_steps > 0 ? route.wild_steps : kFreeSteps) &&
        below(100) < freedom;
    if (grammar_[task.expr].kind == ExprKind::operation && !task.ends(route))
      operate(task, derived.text, stack, pending);
    if (!task.text_from) perform(task, by_chance, route, derived, pending);
  }
  derived.complete = derived.complete && pending.empty();
  return derived;
}

std::vector<ExprId> Derivations::way_within(ExprId root, ExprId target) const {
  absl::flat_hash_map<ExprId, ExprId> parent;
  for (const bool enters_predicates : {false, true}) {
    if (parent.contains(target)) break;
    parent = {{root, root}};
    for (std::vector<ExprId> pending{root}; !pending.empty();) {
      const ExprId id = pending.back();
      pending.pop_back();
      if (grammar_[id].is_predicate() && !enters_predicates) continue;
      for (const ExprId child : grammar_[id].children) {
        if (child >= target && parent.emplace(child, id).second) pending.push_back(child);
      }
    }
  }
  if (!parent.contains(target)) return {};
  std::vector<ExprId> way{target};
  while (way.back() != root) way.push_back(parent.at(way.back()));
  std::ranges::reverse(way);
  return way;
}

}  // namespace lpeg
