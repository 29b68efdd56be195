// lpeg-verify coverage A PATH…
#include "cli/analysis_command.h"
#include "render/inputs.h"

namespace lpeg::cli {
namespace {

class CoverageCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    flags.operands("PATH", paths_, 1, "Test files, or folders of them");
    describe_purity(flags, assume_pure_);
    preset_mode(Mode::full);
  }

  Status run() override {
    print(render::of_coverage(coverage(workspace(), operand_, paths_, assume_pure_), format()));
    return Status::success;
  }

  std::string operand_;
  std::vector<std::string> paths_;
  bool assume_pure_ = false;
};

}  // namespace

CommandEntry coverage_command() {
  return {"coverage", "Say which parts of a rule your test files do not take",
          std::make_unique<CoverageCommand>()};
}

}  // namespace lpeg::cli
