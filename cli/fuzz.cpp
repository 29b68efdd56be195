// lpeg-verify fuzz A -- COMMAND…
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "cli/analysis_command.h"
#include "cli/inputs.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/verdicts.h"
#include "engine/base/hash.h"
#include "engine/base/utf8.h"
#include "inputs/parsers/campaign.h"
#include "lint/wording.h"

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
    describe_purity(flags, options_.inputs.assume_pure);
    describe_jobs(flags);
    preset_timeout(kSeconds);
    preset_mode(Mode::full);
  }

  std::vector<std::string>* other_command() override { return &options_.command.arguments; }

  std::string path_of(const parsers::Fault& fault, const std::string& bytes) const {
    return fmt::format("{}/{}-{:016x}", folder_, fault.kind(), stable_hash(bytes));
  }

  Json fault_json(const Operand& rule, const parsers::Fault& fault) const {
    const Grammar& grammar = rule.grammar();
    Json object = Json::object({{"kind", fault.kind()},
                                {"input", json_text(fault.input, grammar.alphabet())},
                                {"valid", fault.is_accepted},
                                {"count", fault.count},
                                {"message", describe_fault(rule, fault)}});
    if (fault.place) object.set("place", grammar.source().place(*fault.place));
    if (!folder_.empty())
      object.set("file", path_of(fault, bytes_of(fault.input, grammar.alphabet())));
    return object;
  }

  void print_result(const Operand& rule, const parsers::CampaignResult& result) const {
    constexpr std::size_t kBranchesShown = 5;
    const Grammar& grammar = rule.grammar();
    if (wants_json()) {
      Json faults = Json::array();
      for (const parsers::Fault& fault : result.faults) faults.push(fault_json(rule, fault));
      Json object = Json::object({{"schema", kSchema},
                                  {"runs", result.runs},
                                  {"valid", result.accepted},
                                  {"disagreements", faults},
                                  {"coverage", coverage_json(result.coverage, grammar)}});
      add_engine(object, grammar.traits().engine_name);
      return print_json(object);
    }
    for (const parsers::Fault& fault : result.faults) {
      print_line(fmt::format("{}: the parser {}", fault.kind(), describe_fault(rule, fault)));
      if (fault.place)
        print_line(fmt::format("  {}: {} {}", grammar.source().place(*fault.place),
                               fault.is_accepted ? "it takes" : "it fails at",
                               as_written(grammar, *fault.place)));
    }
    print(describe_coverage(result.coverage, grammar, kBranchesShown));
    print_line(fmt::format(
        "runs: {}, of valid inputs: {}, disagreements: {}{}", result.runs, result.accepted,
        result.faults.size(),
        folder_.empty() || result.faults.empty() ? "" : ", saved in " + displayable(folder_)));
  }

  ExitCode run() override {
    constexpr double kMostSecondsOfARun = 2;
    if (options_.command.arguments.empty())
      fail_usage("name the parser after --, as in: fuzz json.pest -- ./parser @@");
    if (options_.hang_seconds == 0)
      options_.hang_seconds = std::min(limits().timeout_seconds / 5, kMostSecondsOfARun);
    // A sanitizer would otherwise exit with 1, as a parser does that rejects its input.
    for (const char* name : {"ASAN_OPTIONS", "UBSAN_OPTIONS"})
      ::setenv(name, "abort_on_error=1:halt_on_error=1", 0);
    if (!folder_.empty()) make_folder(folder_);
    Operand rule;
    const parsers::CampaignResult result = within_limits([&](Budget& budget) {
      rule = operand_of(make_loader().select(operand_, budget));
      note_what_is_left_out(rule, options_.inputs.assume_pure);
      for (const std::string& path :
           folder_.empty() ? std::vector<std::string>() : files_at(folder_)) {
        if (std::optional<Text> input = read_input(path, rule.grammar().alphabet()))
          options_.saved.push_back(std::move(*input));
      }
      return parsers::run_campaign(rule, options_, budget, ProgressLine().callback());
    });
    for (const parsers::Fault& fault : result.faults) {
      const std::string bytes = bytes_of(fault.input, rule.grammar().alphabet());
      if (!folder_.empty()) write_file(path_of(fault, bytes), bytes);
    }
    if (!junit_path_.empty()) write_file(junit_path_, as_junit(rule, result));
    print_result(rule, result);
    if (result.runs == 0)
      print_error("lpeg-verify: unknown: no input was run to its end; try a longer --timeout");
    if (result.faults.empty()) return result.runs > 0 ? ExitCode::success : ExitCode::unknown;
    return ExitCode::finding;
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
