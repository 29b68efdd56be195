#include "fuzz/checks/plain_run.h"

#include <algorithm>
#include <map>

#include "engine/dialects/common/code.h"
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

bool pure_answer(std::uint64_t seed, TextView code, std::size_t at,
                 const std::vector<Span>& labels) {
  std::uint64_t hash = mixed(mixed(seed, code), at);
  for (const Span span : labels) hash = mixed(mixed(hash, span.begin), span.end);
  return answer_for(hash);
}

class PlainRun {
 public:
  PlainRun(const Grammar& grammar, TextView input, MadeUpCode code, Budget& budget)
      : grammar_(grammar), input_(input), code_(code), state_(code.seed), budget_(budget) {}

  std::size_t calls = 1;
  struct Thrown {};
  std::uint64_t state() const { return state_; }

  struct Match {
    std::size_t stop;
    std::uint64_t value = 0;
  };

  std::optional<Match> run(ExprId id, std::size_t at) {
    budget_.tick(1 + memory_.stack.size());  // The stack is copied, and may grow exponentially.
    const Memory before = memory_;
    std::optional<Match> match = run_bare(id, at);
    if (!match || grammar_[id].is_predicate()) memory_ = before;
    if (match && code_.has_effects) return act(id, at, *match, before.values.size());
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
  struct Memory {
    std::vector<TextView> stack{};
    std::vector<std::pair<std::string_view, Span>> labels{};
    std::vector<std::pair<TextView, std::uint64_t>> values{};  // Of labels, for `act`.
  };

  Match act(ExprId id, std::size_t at, Match match, std::size_t outer_labels) {
    for (const Wrapper& wrapper : grammar_.wrappers_of(id)) {
      if (wrapper.kind == Wrapper::Kind::text) match.value = mixed(at, match.stop);
      if (wrapper.kind == Wrapper::Kind::label)
        memory_.values.emplace_back(wrapper.text, match.value);
      if (wrapper.kind != Wrapper::Kind::action) continue;
      const auto has = [&](TextView name) { return mentions(wrapper.text, name); };
      match.value = mixed(mixed(mixed(code_.seed, wrapper.text), at), match.stop);
      std::map<TextView, std::uint64_t> latest;
      for (const auto& [label, value] : memory_.values) latest[label] = value;
      for (const auto& [label, value] : latest) {
        if (has(label)) match.value = mixed(match.value, value);
      }
      memory_.values.resize(outer_labels);
      if (has(U"t") || has(U"n")) match.value = mixed(match.value, state_);
      if (has(U"w")) state_ = mixed(state_, match.value);
      if (has(U"t") && !answer_for(match.value)) throw Thrown();
    }
    return match;
  }

  static std::optional<Match> only_if(bool holds, std::size_t at) {
    return holds ? std::optional(Match{at}) : std::nullopt;
  }

  std::optional<Match> run_bare(ExprId id, std::size_t at) {
    const Expr& expr = grammar_[id];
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
      case ExprKind::not_predicate: return only_if(!run(expr.child(), at), at);
      case ExprKind::and_predicate: return only_if(run(expr.child(), at).has_value(), at);
      case ExprKind::call: ++calls; return run(grammar_.body_of(grammar_.callee_of(id)), at);
      default: break;
    }
    const Operation& operation = grammar_.operation_of(id);
    if (!expr.children.empty()) return run_around(operation, expr.child(), at);
    if (operation.kind == Operation::Kind::predicate) return only_if(ask(operation, at), at);
    return run_on_stack(operation, at);
  }

  std::optional<Match> run_around(const Operation& operation, ExprId child, std::size_t at) {
    const std::size_t labels_before = memory_.labels.size();
    const std::optional<Match> match = run(child, at);
    if (!match) return match;
    if (operation.kind == Operation::Kind::push)
      memory_.stack.push_back(input_.substr(at, match->stop - at));
    if (operation.kind == Operation::Kind::label) {
      memory_.labels.emplace_back(
          operation.labels.front(),
          Span{static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(match->stop)});
    }
    if (operation.kind == Operation::Kind::scope) memory_.labels.resize(labels_before);
    return match;
  }

  bool ask(const Operation& predicate, std::size_t at) {
    state_ = mixed(mixed(state_, predicate.text), at);
    if (code_.is_stateful) return answer_for(state_);
    std::vector<Span> spans;
    for (const std::string& wanted : predicate.labels) {
      Span& latest = spans.emplace_back();
      for (const auto& [label, span] : memory_.labels) latest = label == wanted ? span : latest;
    }
    return pure_answer(code_.seed, predicate.text, at, spans);
  }

  std::optional<Match> run_on_stack(const Operation& operation, std::size_t at) {
    using enum Operation::Kind;
    std::vector<TextView>& stack = memory_.stack;
    if (operation.kind == at_start) return only_if(at == 0, at);
    if (operation.kind == push_literal) stack.emplace_back(operation.text);
    Text wanted;
    if (operation.kind == peek || operation.kind == pop) {
      if (stack.empty()) throw oracle::Panic("the stack is empty");
      wanted = stack.back();
    }
    if (operation.kind == pop || operation.kind == drop) {
      if (stack.empty()) return std::nullopt;
      stack.pop_back();
    }
    if (operation.kind == peek_all || operation.kind == pop_all) {
      for (const TextView entry : stack) wanted.insert(0, entry);
      if (operation.kind == pop_all) stack.clear();
    }
    if (operation.kind == peek_slice && !append_slice(operation, wanted)) return std::nullopt;
    return only_if(input_.substr(at).starts_with(wanted), at + wanted.size());
  }

  /// Returns whether both ends lie within the stack.
  bool append_slice(const Operation& slice, Text& text) const {
    const auto size = std::ssize(memory_.stack);
    const std::int64_t last = slice.last.value_or(size);
    if (std::max(std::abs(slice.first), std::abs(last)) > size) return false;
    for (std::int64_t i = slice.first + (slice.first < 0 ? size : 0);
         i < last + (last < 0 ? size : 0); ++i)
      text += memory_.stack[static_cast<std::size_t>(i)];
    return true;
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
  MadeUpCode code_;
  std::uint64_t state_;
  Memory memory_;
  Budget& budget_;
};

}  // namespace

std::size_t count_calls_plainly(const Operand& rule, TextView input, Budget& budget) {
  PlainRun run(rule.grammar(), input, {}, budget);
  run.run(rule.grammar().body_of(rule.rule), 0);
  return run.calls;
}

RunResult run_plainly(const Operand& rule, TextView input, MadeUpCode code, Budget& budget) {
  const Grammar& grammar = rule.grammar();
  return oracle::unless_panic([&] {
    const auto match = PlainRun(grammar, input, code, budget).run(grammar.body_of(rule.rule), 0);
    return match ? Consumed(match->stop) : Consumed();
  });
}

Effects run_with_effects(const Operand& rule, TextView input, std::uint64_t seed, Budget& budget) {
  const Grammar& grammar = rule.grammar();
  if (grammar.traits().prelude.find("input") != std::string::npos && !input.empty())
    input.remove_prefix(1);
  PlainRun run(grammar, input, {.seed = seed, .has_effects = true}, budget);
  try {
    const auto match = run.run(grammar.body_of(rule.rule), 0);
    return {match ? Consumed(match->stop) : Consumed(), run.state()};
  } catch (const PlainRun::Thrown&) {
    return {};
  }
}

RunResult run_on_reference(const Operand& rule, TextView input, std::uint64_t seed,
                           Budget& budget) {
  const Grammar& grammar = rule.grammar();
  const auto answer = [&](ExprId id, std::size_t at, const std::vector<Span>& labels) {
    return pure_answer(seed, grammar.operation_of(id).text, at, labels);
  };
  return oracle::unless_panic([&] {
    return oracle::consume(grammar, grammar.body_of(rule.rule), input, budget, {}, answer);
  });
}

}  // namespace lpeg::fuzz
