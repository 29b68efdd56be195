#include "inputs/judge.h"

#include "engine/base/errors.h"
#include "engine/base/utf8.h"

namespace lpeg {
namespace {

Budget budget_of_one_input() {
  constexpr std::size_t kSteps = 50'000'000;
  constexpr std::size_t kMib = 256;
  return Budget::of_steps(kSteps, {.max_memory_mib = kMib});
}

}  // namespace

Judge::Judge(Operand rule, bool assume_pure, Budget& budget)
    : rule_(std::move(rule)), assume_pure_(assume_pure) {
  if (!can_be_tried(*rule_.owner, rule_.rule)) rule_.require(is_modelled);
  const bool is_steered = grammar().traits().startup.power == Startup::Power::steers;
  if (is_steered && !assume_pure) rule_.require(is_runnable);
  if (is_plain_peg(rule_.rule_class()) && !is_steered) matcher_ = make_matcher(rule_, budget);
}

template <class Run>
Parse Judge::checked(TextView input, const Run& run) const {
  Parse result;
  Budget budget = budget_of_one_input();
  if (is_valid_utf16(input))
    limit_met([&] { result = run(grammar().body_of(rule_.rule), budget); });
  return result.has_met_code && !assume_pure_ ? Parse() : result;
}

std::optional<bool> Judge::accepts(TextView input) {
  if (!matcher_ || !is_valid_utf16(input)) {
    const Parse result = checked(input, [&](ExprId body, Budget& budget) {
      return try_expr(grammar(), body, input, budget);
    });
    return result.has_result ? std::optional(result.is_whole) : std::nullopt;
  }
  const Alphabet alphabet = grammar().alphabet();
  const std::string bytes = bytes_of(input, alphabet);
  std::string storage;
  matcher_->feed(transcode(bytes, alphabet, storage));
  return matcher_->finish() == symbols_consumed(input.size(), input, alphabet);
}

Parse Judge::parse(TextView input) const {
  return checked(input, [&](ExprId body, Budget& budget) {
    return parse_expr(grammar(), body, input, budget);
  });
}

oracle::Furthest Judge::furthest(TextView input) const {
  oracle::Furthest furthest;
  checked(input, [&](ExprId body, Budget& budget) {
    // `furthest_failure` lets every predicate succeed, and so may go where this run does not.
    const Parse result = try_expr(grammar(), body, input, budget);
    if (result.has_result && (!result.has_met_code || rule_.rule_class() == RuleClass::coded))
      furthest = oracle::furthest_failure(grammar(), rule_.rule, input, budget);
    if (result.consumed > furthest.position) furthest = {*result.consumed};
    return result;
  });
  return furthest;
}

}  // namespace lpeg
