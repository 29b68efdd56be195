// lpeg-verify equiv A B
#include "cli/analysis_command.h"
#include "engine/base/files.h"
#include "render/verdicts.h"

namespace lpeg::cli {
namespace {

class EquivCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", left_, "An operand");
    flags.operand("B", right_, "The operand to compare it with");
    describe_comparison(flags);
    flags.text("--proof", "FILE", proof_path_,
               "If they are equivalent, write the proof as SMT-LIB");
  }

  Status run() override {
    EquivOptions options = comparison_options();
    options.keep_smtlib = !proof_path_.empty();
    const Judgement judgement = equiv(workspace(), left_, right_, options);
    const auto* proof = std::get_if<Equivalent>(&judgement.verdict);
    if (proof != nullptr && options.keep_smtlib) write_file(proof_path_, proof->smtlib);
    print(render::of_judgement(judgement, left_, right_, format()));
    return judgement.status();
  }

  std::string left_;
  std::string right_;
  std::string proof_path_;
};

}  // namespace

CommandEntry equiv_command() {
  return {"equiv", "Prove two operands equivalent, or show the shortest input that differs",
          std::make_unique<EquivCommand>()};
}

}  // namespace lpeg::cli
