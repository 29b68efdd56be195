// lpeg-verify examples A
#include "cli/analysis_command.h"
#include "render/inputs.h"

namespace lpeg::cli {
namespace {

class ExamplesCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    describe_mode(flags, Mode::consume);
  }

  Status run() override {
    print(render::of_examples(examples(workspace(), operand_), format()));
    return Status::success;
  }

  std::string operand_;
};

}  // namespace

CommandEntry examples_command() {
  return {"examples", "Print short accepted and rejected inputs that cover a rule",
          std::make_unique<ExamplesCommand>()};
}

}  // namespace lpeg::cli
