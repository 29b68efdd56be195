// lpeg-verify equiv A B
#include "cli/analysis_command.h"
#include "cli/output.h"
#include "cli/verdicts.h"
#include "engine/base/files.h"
#include "workspace/operands.h"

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

  ExitCode run() override {
    settle_mode({left_, right_});
    Loader loader = make_loader({left_, right_});
    EquivOptions options = comparison_options();
    options.keep_smtlib = !proof_path_.empty();
    std::optional<std::string> deadline;
    const auto [verdict, engine] = within_limits([&](Budget& budget) {
      Judgement judgement = compare_operands(loader, left_, right_, options, budget, operand_of);
      deadline = budget.deadline();
      return judgement;
    });
    if (const auto* proof = std::get_if<Equivalent>(&verdict);
        proof != nullptr && options.keep_smtlib) {
      write_file(proof_path_, proof->smtlib);
    }

    if (wants_json()) {
      Json object = Json::object({{"schema", kSchema}, {"mode", mode_name()}});
      add_verdict(object, verdict, mode());
      add_engine(object, engine);
      add_deadline(object, deadline);
      print_json(object);
    } else {
      print(cli::describe(verdict, {left_, right_, mode(), options.trees}));
      if (!engine.empty()) print_line("  engine: " + engine);
    }
    if (!std::holds_alternative<Unknown>(verdict)) report_deadline(deadline);
    return exit_code_of(verdict);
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
