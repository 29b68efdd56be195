// lpeg-verify translate re:R
#include "proofs/specs/translate.h"
#include "cli/analysis_command.h"
#include "cli/output.h"
#include "engine/dialects/ford/printer.h"

namespace lpeg::cli {
namespace {

class TranslateCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "re:TEXT, or any other operand");
    describe_mode(flags, Mode::consume);
  }

  ExitCode run() override {
    settle_mode({operand_});
    const Operand operand = within_limits([&](Budget& budget) {
      return as_peg(operand_of(make_loader().select(operand_, budget)), budget);
    });
    operand.require(is_plain_peg);
    if (operand.grammar().alphabet() == Alphabet::utf16) {
      operand.grammar().source().fail(operand.grammar()[operand.rule].span,
                                      "Peggy matches UTF-16 code units, which Ford's notation "
                                      "cannot say; try compile --emit peg");
    }
    const std::string grammar =
        print_rules(operand.grammar(), operand.owner->calls().all().reachable(operand.rule));
    if (wants_json()) {
      print_json(Json::object({{"schema", kSchema}, {"grammar", grammar}}));
    } else {
      print(grammar);
    }
    return ExitCode::success;
  }

  std::string operand_;
};

}  // namespace

CommandEntry translate_command() {
  return {"translate", "Print a regex or ABNF as a PEG that is equivalent",
          std::make_unique<TranslateCommand>()};
}

}  // namespace lpeg::cli
