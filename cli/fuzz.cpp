// lpeg-verify fuzz A -- COMMAND…
#include "cli/analysis_command.h"
#include "engine/base/files.h"
#include "engine/base/orphans.h"
#include "render/inputs.h"

namespace lpeg::cli {
namespace {

class FuzzCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    constexpr double kSeconds = 10;
    flags.operand("A", operand_, "The rule that the parser should follow");
    flags.explain(
        "After the flags come -- and the command of the parser. It gets the input on "
        "standard\ninput, or in the file that @@ stands for, and exits with 0 to accept it.");
    describe_drawing(flags, options_.inputs);
    flags.number("--runs", options_.most_runs, 1, "Stop after so many inputs");
    flags.seconds("--hang", options_.hang_seconds,
                  "A longer run is a hang; 0 is a fifth of --timeout, and at most 2");
    flags.toggle("--persistent", options_.command.is_persistent,
                 "Keep the process: it reads a JSON string a line, and prints accept or reject");
    flags.text("-o,--output", "FOLDER", folder_,
               "Replay the files there first, and save the findings there");
    flags.text("--junit", "FILE", junit_path_, "Also write the result as JUnit XML");
    preset_timeout(kSeconds);
    preset_mode(Mode::full);
  }

  std::vector<std::string>* other_command() override { return &options_.command.arguments; }

  Status run() override {
    if (options_.command.arguments.empty())
      fail_usage("name the parser after --, as in: fuzz json.pest -- ./parser @@");
    adopt_orphans();
    const Fuzzed result = fuzz_parser(workspace(), operand_, options_, folder_);
    if (!junit_path_.empty()) write_file(junit_path_, as_junit(result.rule, result));
    print(render::of_fuzzed(result, format()));
    return result.status();
  }

  std::string operand_;
  parsers::CampaignOptions options_;
  std::string folder_;
  std::string junit_path_;
};

}  // namespace

CommandEntry fuzz_command() {
  return {"fuzz", "Test a parser against a rule, on inputs drawn from it",
          std::make_unique<FuzzCommand>()};
}

}  // namespace lpeg::cli
