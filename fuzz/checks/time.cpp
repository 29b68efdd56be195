// The interpreter's count of calls is that of a plain run, and no pump is exponential on a grammar
// that is proved to have none. A case's inputs are the openings, middles and closings to try.
#include "proofs/time/time.h"

#include <fmt/format.h>

#include <cmath>

#include "fuzz/checks/common.h"
#include "fuzz/checks/plain_run.h"
#include "generate/inputs.h"
#include "oracle/interpreter.h"

namespace lpeg::fuzz {
namespace {

/// Few shapes and two letters, so that branches often begin alike and nest.
std::string draw_nesting(Choices& choices, std::size_t rules, std::size_t depth,
                         bool has_consumed) {
  const auto part = [&](bool consumed) {
    return draw_nesting(choices, rules, depth - 1, consumed);
  };
  const std::string letter =
      choices.among(std::array{"'a'", "'b'", "[ab]", "'ab'", "T", "'a'", "'b'", "'aab'"});
  switch (depth == 0 ? 0 : choices.below(9)) {
    case 0:
    case 1:
      return has_consumed && !choices.one_in(4) ? fmt::format("R{}", choices.below(rules)) : letter;
    case 2: return letter + ' ' + part(true);
    case 3:
    case 4: {
      const std::string first = part(has_consumed);
      return fmt::format("({} {} {})", first, choices.one_in(2) ? "/" : "", part(has_consumed));
    }
    case 5: {
      const std::string body = part(true);
      return fmt::format("({} {}){}", letter, body,
                         choices.among(std::array{"*", "?", "+", "{0,2}"}));
    }
    case 6: return fmt::format("{}({})", choices.one_in(2) ? '!' : '&', part(has_consumed));
    // Only a later turn may come to the call.
    case 7: return fmt::format("('a' / 'b' {}){{2}} {}", part(true), letter);
    default: return part(has_consumed) + ' ' + letter;
  }
}

void generate_for_time(Choices& choices, Case& example) {
  const std::size_t rules = 1 + choices.below(2);
  std::string text = "peg:";
  for (std::size_t rule = 0; rule < rules; ++rule) {
    text += fmt::format("R{} <- {}", rule, draw_nesting(choices, rules, 3, false));
    for (std::size_t more = 1 + choices.below(2); more > 0; --more)
      text += " / " + draw_nesting(choices, rules, 2, false);
    text += '\n';
  }
  example.operands = {text + "T <- " +
                      choices.among(std::array{"'a'+", "'a' 'b'?", "!'ab' [ab]", "'b'* 'a'"})};
  for (std::size_t i = 0; i < 12; ++i)
    example.inputs.push_back(choices.among(all_inputs(U"ab", 3)));
  add_threshold(choices, example);
}

/// Of all pumps with short pieces, the few that cost the most calls.
std::vector<Pump> costliest_pumps(const Operand& rule, Budget& budget) {
  constexpr std::size_t kLevels = 10;
  constexpr std::size_t kKept = 3;
  std::multimap<double, Pump, std::greater<>> by_calls;
  for (const Text& opening : all_inputs(U"ab", 3)) {
    for (const auto& [middle, closing] : {std::pair(U"", U""),
                                          {U"", U"a"},
                                          {U"", U"b"},
                                          {U"a", U"b"},
                                          {U"b", U"a"},
                                          {U"a", U"ab"}}) {
      const Pump pump{"R0", {}, opening, middle, closing};
      by_calls.emplace(oracle::run(rule.grammar(), rule.grammar().body_of(rule.rule),
                                   pump.input(kLevels), budget)
                           .calls,
                       pump);
    }
  }
  std::vector<Pump> pumps;
  for (auto next = by_calls.begin(); pumps.size() < kKept; ++next) pumps.push_back(next->second);
  return pumps;
}

void verify_time(const Case& example, Tally& tally) {
  const Operand rule = load_operand(example, example.operands.at(0));
  const Grammar& grammar = rule.grammar();
  Budget budget = case_budget(example);
  const TimeReport report = analyse_time(*rule.owner, {"R0"}, budget);
  std::vector<Pump> pumps;
  if (report.timing == Timing::polynomial) pumps = costliest_pumps(rule, budget);
  for (std::size_t i = 0; i + 2 < example.inputs.size(); i += 3)
    pumps.push_back({"R0", {}, example.inputs[i], example.inputs[i + 1], example.inputs[i + 2]});
  for (const Pump& pump : pumps) {
    const Text input = pump.input(2);
    expected_on(rule, input, tally);
    Budget own = case_budget(example);
    const double counted = oracle::run(grammar, grammar.body_of(rule.rule), input, own).calls;
    constexpr double kMostPlainCalls = 5000;
    if (counted < kMostPlainCalls)
      require(counted == static_cast<double>(count_calls_plainly(rule, input, own)),
              "the calls on " + quote(input) + " are counted right");
    if (report.timing == Timing::polynomial)
      require(factor_on(*rule.owner, pump, own) == 1.0,
              "it is not exponential on inputs like " + quote(input));
  }
  for (const Fork& fork : report.forks)
    require(fork.calls > 1e7 && std::isfinite(fork.calls), "the input of a finding is slow");
}

}  // namespace

Check time_check() { return {"time", generate_for_time, verify_time}; }

}  // namespace lpeg::fuzz
