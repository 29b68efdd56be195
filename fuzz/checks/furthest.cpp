// The furthest failure that `match` reports, against a list of all failures.
#include <map>
#include <set>

#include "fuzz/checks/common.h"
#include "oracle/interpreter.h"

namespace lpeg::fuzz {
namespace {

/// It asks the interpreter what each part consumes, and only follows the run.
class FailureList {
 public:
  FailureList(const Grammar& grammar, TextView input, Budget& budget)
      : grammar_(grammar), input_(input), budget_(budget) {}

  Consumed follow(ExprId id, std::size_t at) {
    const Expr& expr = grammar_[id];
    const Consumed length = oracle::consume(grammar_, id, input_.substr(at), budget_);
    if (expr.kind == ExprKind::terminal || expr.kind == ExprKind::not_predicate) {
      if (!length) by_position[at].insert(id);
    } else if (seen_.emplace(id, at).second) {
      follow_parts(id, at);
    }
    return length ? Consumed(at + *length) : std::nullopt;
  }

  std::map<std::size_t, std::set<ExprId>> by_position{{0, {}}};

 private:
  void follow_parts(ExprId id, std::size_t at) {
    const Expr& expr = grammar_[id];
    if (expr.kind == ExprKind::call) follow(grammar_.body_of(grammar_.callee_of(id)), at);
    const bool repeats = expr.kind == ExprKind::repeat;
    for (std::size_t i = 0; i < (repeats ? expr.count.max : expr.children.size()); ++i) {
      const Consumed stop = follow(expr.children[repeats ? 0 : i], at);
      if (stop.has_value() == (expr.kind == ExprKind::choice) || (repeats && stop == at)) return;
      at = stop.value_or(at);
    }
  }

  const Grammar& grammar_;
  TextView input_;
  Budget& budget_;
  std::set<std::pair<ExprId, std::size_t>> seen_;
};

void verify_furthest(const Case& example, Tally& tally) {
  const Operand start = load_operand(example, example.operands.at(0));
  for (const Text& input : example.inputs) {
    expected_on(start, input, tally);
    Budget budget = case_budget(example);
    FailureList failures(start.grammar(), input, budget);
    failures.follow(start.grammar().body_of(start.rule), 0);
    const auto& [position, expected] = *failures.by_position.rbegin();
    const oracle::Furthest found =
        oracle::furthest_failure(start.grammar(), start.rule, input, budget);
    require(found.position == position && std::ranges::equal(found.expected, expected),
            "the furthest failure on " + quote(input) + " is the last of all");
  }
}

}  // namespace

Check furthest_check() { return {"furthest", any_grammar(4), verify_furthest}; }

}  // namespace lpeg::fuzz
