// lpeg-verify examples A
#include "inputs/examples.h"

#include <fmt/format.h>

#include "cli/analysis_command.h"
#include "cli/output.h"
#include "cli/verdicts.h"

namespace lpeg::cli {
namespace {

class ExamplesCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    describe_mode(flags, Mode::consume);
  }

  ExitCode run() override {
    settle_mode({operand_});
    Operand operand;
    const Examples found = within_limits([&](Budget& budget) {
      operand = operand_of(make_loader().select(operand_, budget));
      return find_examples(operand, mode(), budget);
    });
    const Alphabet alphabet = operand.grammar().alphabet();
    for (const auto& [input, consumed] : found.examples) {
      const std::optional<double> length = symbols_consumed(consumed, input, alphabet);
      if (wants_json()) {
        Json object = Json::object(
            {{"schema", kSchema}, {"input", json_text(input, alphabet)}, {"consumed", length}});
        add_engine(object, operand.grammar().traits().engine_name);
        print_json(object);
      } else {
        print_line(fmt::format("{:12} {}", length ? fmt::format("consumes {}", *length) : "fails",
                               quote(input, alphabet)));
      }
    }
    for (const Span span : found.uncovered) {
      print_error(operand.grammar().source().place(span) +
                  ": note: no input was found that takes this");
    }
    return ExitCode::success;
  }

  std::string operand_;
};

}  // namespace

CommandEntry examples_command() {
  return {"examples", "Print short accepted and rejected inputs that cover a rule",
          std::make_unique<ExamplesCommand>()};
}

}  // namespace lpeg::cli
