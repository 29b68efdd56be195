// lpeg-verify classify FILE
#include "cli/analysis_command.h"
#include "render/forms.h"

namespace lpeg::cli {
namespace {

class ClassifyCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("FILE", operand_, "A grammar; with :RULE, that rule only");
  }

  Status run() override {
    print(render::of_classes(classify(workspace(), operand_), format()));
    return Status::success;
  }

  std::string operand_;
};

}  // namespace

CommandEntry classify_command() {
  return {"classify", "Say which rules have a DFA, and why the others do not",
          std::make_unique<ClassifyCommand>()};
}

}  // namespace lpeg::cli
