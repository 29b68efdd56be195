// lpeg-verify translate A
#include "cli/analysis_command.h"
#include "render/forms.h"

namespace lpeg::cli {
namespace {

class TranslateCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "re:TEXT, or any other operand");
    describe_mode(flags, Mode::consume);
  }

  Status run() override {
    print(render::of_translation(translate(workspace(), operand_), format()));
    return Status::success;
  }

  std::string operand_;
};

}  // namespace

CommandEntry translate_command() {
  return {"translate", "Print a regex or ABNF as a PEG that is equivalent",
          std::make_unique<TranslateCommand>()};
}

}  // namespace lpeg::cli
