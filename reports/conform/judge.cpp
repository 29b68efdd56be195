#include "reports/conform/judge.h"

#include "oracle/interpreter.h"

namespace lpeg::conform {

std::vector<std::optional<double>> reference_on(const Trial& trial, Spacing spacing) {
  const Operand operand = trial.sample.operand(spacing);
  std::vector<std::optional<double>> lengths;
  for (const Text& input : trial.inputs) {
    Budget budget;
    lengths.push_back(
        symbols_consumed(oracle::consume(operand.grammar(), operand.rule, input, budget), input,
                         operand.grammar().alphabet()));
  }
  return lengths;
}

Judged judge(const Trial& trial, const Answer& answer, Spacing spacing) {
  if (answer.status == Status::unsupported) return {Outcome::unsupported};
  if (answer.status != Status::answered) {
    const Outcome kind = answer.status == Status::crash ? Outcome::crash : Outcome::timeout;
    return {kind, {.kind = kind, .message = answer.message}, 0, answer.tried};
  }
  const auto expected = reference_on(trial);
  if (answer.consumed == expected) return {.inputs = trial.inputs.size()};

  // Show the first input that is wrong by both meanings, or else the first that differs.
  const auto own = reference_on(trial, spacing);
  std::size_t shown = expected.size();
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (answer.consumed[i] == expected[i]) continue;
    const bool wrong_by_both = answer.consumed[i] != own[i];
    if (wrong_by_both || shown == expected.size()) shown = i;
    if (wrong_by_both) break;
  }
  const Outcome kind = answer.consumed == own ? Outcome::own_meaning : Outcome::wrong;
  return {kind,
          {.kind = kind,
           .input = trial.inputs[shown],
           .expected = expected[shown],
           .actual = answer.consumed[shown]},
          trial.inputs.size()};
}

}  // namespace lpeg::conform
