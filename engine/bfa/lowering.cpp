// The half of Terms that reads grammars.
#include <absl/cleanup/cleanup.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/bfa/terms.h"

namespace lpeg {

TermId Terms::lower(const Operand& operand, Reading reading) {
  const ClassifiedGrammar& owner = *operand.owner;
  const Grammar& grammar = owner.grammar();
  const RuleGraph& graph = owner.calls().all();
  const auto key = [&](RuleId rule) { return std::tuple(&owner, rule, reading); };
  if (const auto known = rules_.find(key(operand.rule)); known != rules_.end())
    return known->second;

  std::vector<RuleId> rules{operand.rule};
  absl::flat_hash_set<RuleId> seen{operand.rule};
  for (std::size_t i = 0; i < rules.size(); ++i) {
    for (const RuleId callee : graph.successors(rules[i])) {
      if (!rules_.contains(key(callee)) && seen.insert(callee).second) rules.push_back(callee);
    }
  }
  std::ranges::stable_sort(rules, {}, [&](RuleId rule) { return graph.component_of(rule); });
  // If the budget runs out, no call may be left behind without its body.
  absl::Cleanup forget = [&] {
    for (const RuleId rule : rules) rules_.erase(key(rule));
  };
  for (const RuleId rule : rules) {
    if (!graph.on_cycle(rule)) continue;
    rules_[key(rule)] =
        new_call(reading == Reading::peg && !owner.calls().outcomes(grammar.body_of(rule)).fails,
                 has_dfa(owner.class_of(rule)));
  }
  const auto lower_call = [&](ExprId id) {
    if (grammar[id].kind == ExprKind::operation) {
      const TermId sketch = sketch_of(grammar.operation_of(id));
      if (grammar[id].children.empty()) return sketch;
      id = grammar[id].child();
    }
    return rules_.at(key(grammar.callee_of(id)));
  };
  for (const RuleId rule : rules) {
    const TermId body = lower_expr(owner, grammar.body_of(rule), lower_call, reading);
    const auto [entry, inlined] = rules_.try_emplace(key(rule), body);
    if (!inlined) define(entry->second, body);
  }
  std::move(forget).Cancel();
  return rules_.at(key(operand.rule));
}

TermId Terms::lower_expr(const ClassifiedGrammar& owner, ExprId root,
                         const std::function<TermId(ExprId)>& lower_call, Reading reading) {
  const Grammar& grammar = owner.grammar();
  absl::flat_hash_map<ExprId, TermId> lowered;
  for (const ExprId id : grammar.subexpressions(root)) {
    const Expr& expr = grammar[id];
    std::vector<TermId> parts;
    parts.reserve(expr.children.size());
    for (const ExprId child : expr.children) parts.push_back(lowered.at(child));
    // Well-formedness lets anything follow what cannot succeed, as in `A <- !'' A`. Dropping that
    // leaves no cycle that consumes nothing.
    TermId term = kFail;
    if (expr.kind == ExprKind::terminal) {
      term = grammar.alphabet() == alphabet_ ? symbol(grammar.set_of(id))
                                             : code_point(grammar.set_of(id));
    } else if (owner.calls().outcomes(id).succeeds()) {
      term = expr.kind == ExprKind::call || expr.kind == ExprKind::operation
                 ? lower_call(id)
                 : combine(expr, parts, reading);
    }
    lowered.emplace(id, term);
  }
  return lowered.at(root);
}

TermId Terms::sketch_of(const Operation& operation) {
  if (operation.is_mark()) return mark(operation);
  if (!sketches_) throw Disagreement("an operation was lowered as if it were pure");
  return operation.needs_entry() ? kFail : kEmpty;
}

TermId Terms::combine(const Expr& expr, const std::vector<TermId>& parts, Reading reading) {
  switch (expr.kind) {
    case ExprKind::choice: return choice_of(parts, reading);
    case ExprKind::repeat: return repetition(parts.front(), expr.count, reading);
    case ExprKind::not_predicate: return negation(parts.front());
    case ExprKind::and_predicate: return negation(negation(parts.front()));
    case ExprKind::sequence: break;
    default: throw Disagreement("an unsupported rule was lowered");
  }
  TermId result = kEmpty;
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) result = sequence(*part, result);
  return result;
}

TermId Terms::choice(TermId first, TermId second, Reading reading) {
  if (reading == Reading::peg || first == kFail || second == kFail) return choice(first, second);
  return add({TermKind::either, first, second, 0,
              terms_[first].never_fails || terms_[second].never_fails});
}

/// Neighbouring alternatives of one symbol each become one set.
TermId Terms::choice_of(const std::vector<TermId>& alternatives, Reading reading) {
  TermId result = kFail;
  std::vector<SymbolRange> run;
  const auto end_run = [&] {
    return choice(symbol(SymbolSet(std::exchange(run, {}))), result, reading);
  };
  for (auto part = alternatives.rbegin(); part != alternatives.rend(); ++part) {
    if (terms_[*part].kind == TermKind::symbol) {
      const std::vector<SymbolRange>& ranges = first_of(terms_[*part]).ranges();
      budget_.charge(ranges.size() * sizeof(SymbolRange));
      run.insert(run.end(), ranges.begin(), ranges.end());
    } else {
      result = choice(*part, end_run(), reading);
    }
  }
  return end_run();
}

TermId Terms::repetition(TermId body, Count count, Reading reading) {
  TermId result = kEmpty;
  if (count.unbounded()) {
    result = reading == Reading::peg
                 ? star(body)
                 : add({.kind = TermKind::any_times, .left = body, .never_fails = true});
  }
  for (std::uint32_t i = count.min; !count.unbounded() && i < count.max; ++i)
    result = choice(sequence(body, result), kEmpty, reading);
  for (std::uint32_t i = 0; i < count.min; ++i) result = sequence(body, result);
  return result;
}

}  // namespace lpeg
