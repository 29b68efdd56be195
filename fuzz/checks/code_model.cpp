#include "fuzz/checks/code_model.h"

#include "oracle/interpreter.h"

namespace lpeg::fuzz {
namespace {

std::uint64_t mixed(std::uint64_t hash, std::uint64_t more) {
  hash = (hash ^ more) * 0x9E3779B97F4A7C15U;
  return (hash ^ (hash >> 31U)) + 1;
}

std::uint64_t mixed(std::uint64_t hash, TextView text) {
  for (const Symbol c : text) hash = mixed(hash, c);
  return hash;
}

/// Three answers in four are yes, or little would match.
bool answer_for(std::uint64_t hash) { return (hash >> 20U) % 4 != 0; }

/// An interpreter of its own, since the reference one remembers calls and has no values. Inputs are
/// so short that it may recurse.
class StatefulRun {
 public:
  StatefulRun(const Grammar& grammar, TextView input, std::uint64_t seed, Budget& budget)
      : grammar_(grammar), input_(input), state_(seed), budget_(budget) {}

  struct Match {
    std::size_t stop;
    std::uint64_t value = 0;
  };

  std::optional<Match> run(ExprId id, std::size_t at) {
    budget_.tick();
    std::optional<Match> match = run_bare(id, at);
    for (const Wrapper& wrapper : match ? grammar_.wrappers_of(id) : std::span<const Wrapper>()) {
      const std::uint64_t span = mixed(at, match->stop);
      if (wrapper.kind == Wrapper::Kind::text) match->value = span;
      if (wrapper.kind == Wrapper::Kind::label)
        state_ = mixed(mixed(state_, wrapper.text), match->value);
      if (wrapper.kind == Wrapper::Kind::action)
        match->value = state_ = mixed(mixed(state_, wrapper.text), span);
    }
    return match;
  }

 private:
  std::optional<Match> run_bare(ExprId id, std::size_t at) {
    const Expr& expr = grammar_[id];
    const auto only_if = [&](bool holds) {
      return holds ? std::optional(Match{at}) : std::nullopt;
    };
    switch (expr.kind) {
      case ExprKind::terminal:
        if (at == input_.size() || !grammar_.set_of(id).contains(input_[at])) return std::nullopt;
        return Match{at + 1, mixed(at, at + 1)};
      case ExprKind::sequence:
        return in_turn(at, expr.children.size(), expr.children.size(), expr.children);
      case ExprKind::repeat: return in_turn(at, expr.count.min, expr.count.max, expr.children);
      case ExprKind::choice:
        for (const ExprId child : expr.children) {
          if (const std::optional<Match> match = run(child, at)) return match;
        }
        return std::nullopt;
      case ExprKind::not_predicate: return only_if(!run(expr.child(), at));
      case ExprKind::and_predicate: return only_if(run(expr.child(), at).has_value());
      case ExprKind::call: return run(grammar_.body_of(grammar_.callee_of(id)), at);
      default: break;
    }
    if (!expr.children.empty()) return run(expr.child(), at);
    state_ = mixed(mixed(state_, grammar_.operation_of(id).text), at);
    return only_if(answer_for(state_));
  }

  std::optional<Match> in_turn(std::size_t at, std::size_t least, std::size_t most,
                               const std::vector<ExprId>& items) {
    Match whole{at};
    for (std::size_t i = 0; i < most; ++i) {
      const std::optional<Match> next = run(items[i % items.size()], whole.stop);
      if (!next) return i < least ? std::nullopt : std::optional(whole);
      whole = {next->stop, mixed(whole.value, next->value)};
    }
    return whole;
  }

  const Grammar& grammar_;
  TextView input_;
  std::uint64_t state_;
  Budget& budget_;
};

}  // namespace

Consumed run_with_stateful_code(const Operand& operand, TextView input, std::uint64_t seed,
                                Budget& budget) {
  const Grammar& grammar = operand.grammar();
  const auto match =
      StatefulRun(grammar, input, seed, budget).run(grammar.body_of(operand.rule), 0);
  return match ? Consumed(match->stop) : std::nullopt;
}

Consumed run_with_pure_code(const Operand& operand, TextView input, std::uint64_t seed,
                            Budget& budget) {
  const Grammar& grammar = operand.grammar();
  const auto answer = [&](ExprId id, std::size_t position, const std::vector<Span>& labels) {
    std::uint64_t hash = mixed(mixed(seed, grammar.operation_of(id).text), position);
    for (const Span span : labels) hash = mixed(mixed(hash, span.begin), span.end);
    return answer_for(hash);
  };
  return oracle::consume(grammar, grammar.body_of(operand.rule), input, budget, {}, answer);
}

}  // namespace lpeg::fuzz
