// lpeg-verify coverage A PATH…
#include <fmt/format.h>

#include "cli/analysis_command.h"
#include "cli/inputs.h"
#include "cli/output.h"
#include "cli/verdicts.h"

namespace lpeg::cli {
namespace {

class CoverageCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    flags.operands("PATH", paths_, 1, "Test files, or folders of them");
    describe_purity(flags, assume_pure_);
    preset_mode(Mode::full);
  }

  ExitCode run() override {
    Operand rule;
    std::size_t accepted = 0;
    std::vector<std::string> rejected;
    std::size_t unknown = 0;
    const Coverage coverage = within_limits([&](Budget& budget) {
      rule = operand_of(make_loader().select(operand_, budget));
      const Judge judge(rule, assume_pure_, budget);
      note_what_is_left_out(rule, assume_pure_);
      Coverage taken(rule);
      for (const std::string& path : paths_) {
        for (const std::string& file : files_at(path)) {
          budget.check();
          const std::optional<Text> input = read_input(file, rule.grammar().alphabet());
          const Parse parse = input ? judge.parse(*input) : Parse();
          taken.add(parse);
          if (parse.is_rejected())
            rejected.push_back(file);
          else
            ++(parse.is_whole ? accepted : unknown);
        }
      }
      return taken;
    });
    if (wants_json()) {
      Json files = Json::array();
      for (const std::string& file : rejected) files.push(file);
      Json object = Json::object({{"schema", kSchema},
                                  {"accepted", accepted},
                                  {"rejected", files},
                                  {"unknown", unknown},
                                  {"coverage", coverage_json(coverage, rule.grammar())}});
      add_engine(object, rule.grammar().traits().engine_name);
      print_json(object);
    } else {
      print(describe_coverage(coverage, rule.grammar(), coverage.total()));
      print_line(fmt::format("accepted: {}, rejected: {}, not judged: {}", accepted,
                             rejected.size(), unknown));
    }
    return ExitCode::success;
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
