#include "generate/inputs.h"

#include <optional>

#include "engine/base/errors.h"
#include "engine/dfa/paths.h"
#include "proofs/regular/compile.h"

namespace lpeg {
namespace {

/// The ends of ranges are where mistakes live.
Symbol draw_member(Choices& choices, const SymbolSet& set) {
  const SymbolRange range = choices.among(set.ranges());
  return choices.one_in(2) ? range.last : range.first;
}

/// Wanders among the live states, then takes the shortest way to an accepting one.
Text walk_dfa(Choices& choices, const Dfa& dfa, const Paths& paths, std::size_t length) {
  const std::optional<DfaState> dead = dfa.dead_state();
  Text input;
  DfaState state = Dfa::kStart;
  for (std::size_t steps = choices.below(length + 1); steps > 0; --steps) {
    std::vector<Letter> live;
    for (const Letter letter : dfa.letters.all()) {
      if (dfa.next(state, letter) != dead) live.push_back(letter);
    }
    if (live.empty()) break;
    // Stopping early would leave most of the walk to the part that nothing looks at.
    if (live.size() > 1 && live.back() == dfa.letters.marker() && !choices.one_in(4))
      live.pop_back();
    const Letter letter = choices.among(live);
    if (letter != dfa.letters.marker()) input += draw_member(choices, dfa.letters.symbols(letter));
    state = dfa.next(state, letter);
  }
  return input + paths.to_acceptance(state).value_or(Text());
}

/// Reads the grammar as a generator of strings, which ignores order and predicates.
Text walk_grammar(Choices& choices, const Operand& operand, std::size_t length) {
  const Grammar& grammar = operand.grammar();
  Text input;
  std::vector<ExprId> pending{grammar.body_of(operand.rule)};
  for (std::size_t steps = 100 * length; !pending.empty() && steps > 0 && input.size() < 2 * length;
       --steps) {
    const ExprId id = pending.back();
    const Expr& expr = grammar[id];
    pending.pop_back();
    if (expr.kind == ExprKind::terminal && !grammar.set_of(id).empty())
      input += draw_member(choices, grammar.set_of(id));
    if (expr.kind == ExprKind::sequence || expr.kind == ExprKind::operation)
      pending.insert(pending.end(), expr.children.rbegin(), expr.children.rend());
    if (expr.kind == ExprKind::choice) pending.push_back(choices.among(expr.children));
    if (expr.kind == ExprKind::call) pending.push_back(grammar.body_of(grammar.callee_of(id)));
    if (expr.kind == ExprKind::repeat) {
      const std::size_t more =
          input.size() < length && choices.one_in(2) ? 1 + choices.below(2) : 0;
      pending.insert(pending.end(),
                     std::min<std::size_t>({expr.count.min + more, expr.count.max, 2 * length}),
                     expr.child());
    }
  }
  return input;
}

void damage(Choices& choices, Text& input, TextView symbols) {
  const std::size_t at = choices.below(input.size() + 1);
  const std::size_t removed = choices.one_in(4) ? Text::npos : choices.below(2);
  input.replace(at, removed, choices.one_in(3) ? Text() : Text(1, choices.among(symbols)));
}

}  // namespace

std::optional<Dfa> small_dfa(const Operand& operand) {
  if (!has_dfa(operand.rule_class())) return std::nullopt;
  try {
    Budget budget({.max_states = 5000, .max_memory_mib = 64});
    return compile(operand, Mode::consume, BackendKind::bdd, budget).minimal;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

std::vector<Text> draw_inputs(Choices& choices, const Operand& operand, TextView symbols,
                              std::size_t count, std::size_t length) {
  const std::optional<Dfa> dfa = small_dfa(operand);
  const std::optional<Paths> paths = dfa ? std::optional<Paths>(*dfa) : std::nullopt;
  std::vector<Text> inputs(count);
  for (Text& input : inputs) {
    const std::size_t form = choices.below(6);
    if (form == 5) {
      for (std::size_t size = choices.below(length); size > 0; --size)
        input += choices.among(symbols);
      continue;
    }
    input = dfa && form != 2 ? walk_dfa(choices, *dfa, *paths, length)
                             : walk_grammar(choices, operand, length);
    if (form >= 3) damage(choices, input, symbols);
  }
  return inputs;
}

std::vector<Text> all_inputs(TextView symbols, std::size_t length) {
  std::vector<Text> inputs(1);
  for (std::size_t i = 0; i < inputs.size() && inputs[i].size() < length; ++i) {
    for (const Symbol c : symbols) inputs.push_back(inputs[i] + c);
  }
  return inputs;
}

}  // namespace lpeg
