#include "reports/claims/trials.h"

#include <fmt/format.h>

#include "engine/base/errors.h"
#include "engine/dialects/ford/printer.h"
#include "fuzz/checks/common.h"
#include "generate/grammars.h"
#include "testing/support.h"

namespace lpeg::claims {

paper::Lpeg lpeg_of(const std::string& operand) {
  const Operand loaded = testing::load(operand);
  loaded.require(is_linear);
  return paper::from_grammar(loaded.grammar(), loaded.rule);
}

std::string Trials::summary() const {
  return failed == 0 ? fmt::format("No counterexample in {}", run)
                     : fmt::format("{} counterexamples in {}", failed, run);
}

Trials run_trials(std::size_t count, const std::function<bool(Choices&)>& holds) {
  std::mt19937_64 random(1);
  Trials trials;
  while (trials.run < count) {
    Choices choices = Choices::drawn_from(random);
    try {
      if (!holds(choices)) ++trials.failed;
      ++trials.run;
    } catch (const LimitError&) {
      continue;
    }
  }
  return trials;
}

fuzz::Case draw_lpeg(Choices& choices) {
  const Palette palette;
  fuzz::Case example{
      .operands = {fuzz::as_operand(draw_grammar(choices, palette, RuleClass::linear))}};
  fuzz::add_inputs(choices, example, palette.symbols, 8);
  return example;
}

bool t_keeps_language(const fuzz::Case& example, paper::Temporaries temporaries) {
  const Operand operand = testing::load(example.operands[0]);
  const paper::Bfa bfa =
      paper::construct_for_language(lpeg_of(example.operands[0]), kTrialStates, temporaries);
  return std::ranges::all_of(example.inputs, [&](const Text& input) {
    return paper::accepts(bfa, input) == testing::reference(operand, input).has_value();
  });
}

}  // namespace lpeg::claims
