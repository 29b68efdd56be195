#include "oracle/all_results.h"

#include <map>

#include "engine/base/errors.h"

namespace lpeg::oracle {
namespace {

/// Ford's rules, on sets of results.
class SetInterpreter {
 public:
  using Results = std::set<Consumed>;

  SetInterpreter(const Grammar& grammar, TextView input, Budget& budget)
      : grammar_(grammar), input_(input), budget_(budget) {}

  Results run(ExprId id, std::size_t position) {
    constexpr std::size_t kDeepest = 1500;  // Of the machine's stack.
    if (++depth_ > kDeepest) throw LimitError("the input nests too deeply to try all predicates");
    Results results = evaluate(id, position);
    budget_.tick(results.size());
    --depth_;
    return results;
  }

 private:
  Results evaluate(ExprId id, std::size_t position) {
    const Expr& expr = grammar_[id];
    switch (expr.kind) {
      case ExprKind::terminal:
        if (position == input_.size() || !grammar_.set_of(id).contains(input_[position]))
          return {std::nullopt};
        return {position + 1};
      case ExprKind::sequence: return sequence(expr, position);
      case ExprKind::choice: return choice(expr, position);
      case ExprKind::repeat: return repeat(expr, position);
      case ExprKind::not_predicate:
      case ExprKind::and_predicate: return lookahead(expr, position);
      case ExprKind::call: return call(grammar_.callee_of(id), position);
      case ExprKind::operation:
        if (grammar_.is_mark(id)) return {position};
        if (!grammar_.operation_of(id).is_about_code()) break;
        return expr.children.empty() ? Results{position, std::nullopt}
                                     : run(expr.child(), position);
      case ExprKind::unsupported: break;
    }
    throw Disagreement("the interpreter of predicates was given another construct");
  }

  Results sequence(const Expr& expr, std::size_t position) {
    Results results{position};
    for (const ExprId item : expr.children) {
      for (const Consumed reached : std::exchange(results, {}))
        results.merge(reached ? run(item, *reached) : Results{std::nullopt});
    }
    return results;
  }

  Results choice(const Expr& expr, std::size_t position) {
    Results results{std::nullopt};
    for (const ExprId alternative : expr.children) {
      if (results.erase(std::nullopt) > 0) results.merge(run(alternative, position));
    }
    return results;
  }

  Results repeat(const Expr& expr, std::size_t position) {
    Results results;
    Results going{position};
    for (std::size_t turns = 0; !going.empty() && turns < expr.count.max; ++turns) {
      for (const Consumed reached : std::exchange(going, {})) {
        going.merge(run(expr.child(), *reached));
        if (going.erase(std::nullopt) > 0)
          results.insert(turns >= expr.count.min ? reached : std::nullopt);
      }
    }
    results.merge(going);
    return results;
  }

  Results lookahead(const Expr& expr, std::size_t position) {
    Results results;
    for (const Consumed inner : run(expr.child(), position)) {
      const bool holds = inner.has_value() == (expr.kind == ExprKind::and_predicate);
      results.insert(holds ? Consumed(position) : std::nullopt);
    }
    return results;
  }

  Results call(RuleId rule, std::size_t position) {
    if (const auto known = memo_.find({rule, position}); known != memo_.end()) return known->second;
    const Results results = run(grammar_.body_of(rule), position);
    constexpr std::size_t kBytesEach = 64;
    budget_.charge((2 + results.size()) * kBytesEach);
    return memo_[{rule, position}] = results;
  }

  const Grammar& grammar_;
  TextView input_;
  Budget& budget_;
  std::size_t depth_ = 0;
  std::map<std::pair<RuleId, std::size_t>, Results> memo_;
};

}  // namespace

std::set<Consumed> all_results(const Grammar& grammar, RuleId rule, TextView input,
                               Budget& budget) {
  return SetInterpreter(grammar, input, budget).run(grammar.body_of(rule), 0);
}

}  // namespace lpeg::oracle
