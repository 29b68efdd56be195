// The reference semantics of PEGs: Ford's rules, one for one. Every witness is replayed here, and
// every other matcher is judged by it, so it shares nothing with them but the syntax tree.
#pragma once

#include <functional>

#include "engine/base/budget.h"
#include "engine/base/errors.h"
#include "engine/grammar/grammar.h"

namespace lpeg::oracle {

/// Is told of each expression that was tried: where it stopped, or that it failed.
using Observer = std::function<void(ExprId, Consumed)>;

/// Is asked before each expression is tried at a position. If it says no, that fails there. It must
/// give one answer for one expression and position.
using Gate = std::function<bool(ExprId, std::size_t position)>;

/// What a semantic predicate says at a position, given where each label that it reads began and
/// ended.
using Answers =
    std::function<bool(ExprId predicate, std::size_t position, const std::vector<Span>&)>;

/// pest panics at PEEK or POP on an empty stack, so the rule has no result on that input.
class Panic : public InputError {
 public:
  using InputError::InputError;
};

/// The result of `run`, or nothing if pest panics in it.
template <class Run>
auto unless_panic(const Run& run) -> std::optional<decltype(run())> {
  try {
    return run();
  } catch (const Panic&) {
    return std::nullopt;
  }
}

/// The paper's consume(e, input), from an empty stack. All that `expr` reaches must be well-formed
/// and supported. Without `answers`, every predicate holds.
/// A context-free rule consumes all of an input that is in its language, and else fails.
/// Nesting is bounded by the memory budget and not by the machine's stack.
Consumed consume(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
                 const Observer& observer = {}, const Answers& answers = {});

struct Passed {
  ExprId mark;
  std::size_t position;
};

struct Run {
  Consumed consumed;
  std::vector<Passed> trace;  ///< See mark.h.
  /// How many calls of rules a parser makes that remembers no result. A call that is remembered
  /// here adds what it cost the first time, so the count is exact however large it is.
  double calls = 0;
};

/// A call is remembered together with the labels that are open, so under labels that differ it is
/// run again. For answers that do not read them, `ignored` keeps the time polynomial.
enum class Labels : std::uint8_t { kept, ignored };

/// `consume`, with the trace.
Run run(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
        const Observer& observer = {}, const Answers& answers = {}, const Gate& gate = {},
        Labels labels = Labels::kept);

/// The last position at which something failed, other than inside a `!`.
struct Furthest {
  std::size_t position = 0;
  std::vector<ExprId> expected{};  ///< Terminals, operations and `!e`, each once.
};

Furthest furthest_failure(const Grammar& grammar, RuleId rule, TextView input, Budget& budget);

inline Consumed consume(const Grammar& grammar, RuleId rule, TextView input, Budget& budget) {
  return consume(grammar, grammar.body_of(rule), input, budget);
}

}  // namespace lpeg::oracle
