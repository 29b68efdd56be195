// Solves equations that give each expression a value from those of its children and callees.
#pragma once

#include <deque>
#include <vector>

#include "engine/grammar/grammar.h"
#include "engine/grammar/rule_graph.h"

namespace lpeg {

/// Starts from `bottom` and applies `evaluate(id, known)` until nothing changes, callees first.
/// `evaluate` must be monotone, and `calls` must hold all the calls of `grammar`.
template <class T, class Evaluate>
IdVector<ExprId, T> least_solution(const Grammar& grammar, const RuleGraph& calls, const T& bottom,
                                   Evaluate evaluate) {
  IdVector<RuleId, std::vector<RuleId>> callers_on_cycle(grammar.rule_count());
  for (const RuleId rule : grammar.rule_ids()) {
    for (const RuleId callee : calls.successors(rule)) {
      if (calls.same_component(rule, callee)) callers_on_cycle[callee].push_back(rule);
    }
  }

  IdVector<ExprId, T> known(grammar.expr_count(), bottom);
  IdVector<RuleId, bool> queued(grammar.rule_count(), true);
  for (const std::vector<RuleId>& component : calls.components()) {
    for (std::deque<RuleId> queue(component.begin(), component.end()); !queue.empty();
         queue.pop_front()) {
      const RuleId rule = queue.front();
      queued[rule] = false;
      const std::optional<ExprId> body = grammar[rule].body;
      if (!body) continue;
      const T before = known[*body];
      for (const ExprId id : grammar.subexpressions(*body)) known[id] = evaluate(id, known);
      if (known[*body] == before) continue;
      for (const RuleId caller : callers_on_cycle[rule]) {
        if (!queued[caller]) queue.push_back(caller);
        queued[caller] = true;
      }
    }
  }
  return known;
}

/// For each rule, what `own` finds in it or in some rule that it reaches.
template <class T, class Own>
IdVector<RuleId, std::optional<T>> find_reached(const Grammar& grammar, const RuleGraph& calls,
                                                Own own) {
  IdVector<RuleId, std::optional<T>> found(grammar.rule_count());
  for (const std::vector<RuleId>& component : calls.components()) {
    std::optional<T> one;
    for (const RuleId rule : component) {
      if (const std::optional<T> here = own(rule)) one = here;
      for (const RuleId callee : calls.successors(rule)) {
        if (!one) one = found[callee];
      }
    }
    for (const RuleId rule : component) found[rule] = one;
  }
  return found;
}

}  // namespace lpeg
