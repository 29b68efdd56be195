// lpeg-verify conform
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "engine/base/spelling.h"
#include "engine/base/stored.h"
#include "reports/conform/confirm.h"
#include "reports/conform/pages.h"
#include "reports/conform/runner.h"

namespace lpeg::cli {
namespace {

using conform::EngineReport;
using conform::Report;

/// Beside the program in a build folder, and else where they are installed.
std::string adapter_folder() {
  std::error_code ignored;
  const auto own = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  return own / (std::filesystem::exists(own / "adapters", ignored) ? "adapters" : LPEG_ADAPTERS);
}

void print_engine(const EngineReport& engine, const Report& baseline) {
  print_line(fmt::format(
      "{}: {}", displayable(engine.title()),
      engine.not_run ? "not run: " + displayable(*engine.not_run) : engine.total().summary()));
  if (engine.untried() > 0)
    print_line(fmt::format("  The adapter was given up, and {} of these were not tried.",
                           engine.untried()));
  for (const conform::Departure& item : engine.disagreements) {
    print_line(fmt::format("  {}{}\n    {} {}", displayable(shown_grammar(item)),
                           baseline.has(engine.name, item) ? " (in the baseline)" : "",
                           displayable(finding_of(engine, item)), evidence_for(item)));
  }
}

ExitCode exit_code_for(const Report& report, const Report& baseline) {
  ExitCode code = ExitCode::success;
  for (const EngineReport& engine : report.engines) {
    if (engine.name.starts_with(conform::kOurPrefix) &&
        engine.total().of(conform::Outcome::wrong) > 0)
      return ExitCode::disagreement;
    const auto is_new = [&](const auto& item) {
      return item.is_fault() && !baseline.has(engine.name, item);
    };
    if (std::ranges::any_of(engine.disagreements, is_new)) code = ExitCode::finding;
    if (code == ExitCode::success && (engine.inputs == 0 || engine.untried() > 0))
      code = ExitCode::unknown;
  }
  return code;
}

class ConformCommand final : public Command {
 public:
  void describe(Flags& flags) override {
    flags.operands("REPORT", parts_, 0, "With --merge, the JSON of every shard");
    flags.text("--engines", "A,B", names_, "Run these of the known engines, or all");
    flags.text("--adapter", "COMMAND", adapter_, "Run this adapter, and no engine unless named");
    flags.number("--seed", suite_.seed, 0, "For the random grammars");
    flags.number("--random", suite_.random, 0, "How many random grammars");
    flags.text("--shard", "I/N", shard_, "Run the Ith of N parts of the suite");
    flags.toggle("--merge", merge_, "Run nothing, and join the reports");
    flags.text("--baseline", "FILE", baseline_, "Fail only on disagreements not in this report");
    flags.toggle("--confirm", confirm_, "Run the command that reproduces each disagreement");
    flags.text("-o,--output", "FOLDER", folder_, "Write JSON, Markdown, JUnit XML and HTML there");
    flags.text("--claims", "FILE", claims_, "Add the paper's claims to the HTML");
    flags.seconds("--timeout", seconds_, "Time for an engine to answer on one grammar");
    flags.toggle("--json", json_, "Print JSON");
  }

  bool wants_json() const override { return json_; }

  ExitCode run() override {
    if (merge_ == parts_.empty()) fail_usage("--merge and the reports to merge go together");
    const Report baseline = baseline_.empty() ? Report() : Report::read(baseline_);
    const std::string claims =
        claims_.empty() ? "" : read_stored(claims_, "a file of claims", conform::claims_as_html);
    std::error_code error;
    if (!folder_.empty()) std::filesystem::create_directories(folder_, error);
    if (error) fail_usage(fmt::format("cannot make {}: {}", displayable(folder_), error.message()));

    const Report report = merge_ ? merged() : tested();
    if (!folder_.empty()) {
      const std::string html = to_html(report, claims);
      write_file(folder_ + "/conformance.json", report.to_json().pretty());
      write_file(folder_ + "/conformance.md", to_markdown(report));
      write_file(folder_ + "/conformance.xml", to_junit(report));
      write_file(folder_ + "/index.html", html);
    }
    if (json_) {
      print_json(report.to_json());
    } else {
      for (const EngineReport& engine : report.engines) print_engine(engine, baseline);
    }
    return exit_code_for(report, baseline);
  }

 private:
  Report merged() const {
    std::vector<Report> parts(parts_.size());
    std::ranges::transform(parts_, parts.begin(), Report::read);
    return Report::merge(parts);
  }

  std::vector<conform::Engine> chosen_engines() const {
    std::vector<conform::Engine> known =
        conform::known_engines(adapter_folder(), LPEG_VERSION, seconds_);
    if (names_.empty() && adapter_.empty()) {
      std::erase_if(known, [](const conform::Engine& engine) { return !engine.by_default; });
      return known;
    }
    std::vector<std::string_view> labels(known.size());
    std::ranges::transform(known, labels.begin(), &conform::Engine::label);
    std::vector<conform::Engine> chosen;
    for (const std::string& name :
         std::vector<std::string>(absl::StrSplit(names_, ',', absl::SkipEmpty()))) {
      if (name == "all") {
        chosen.insert(chosen.end(), known.begin(), known.end());
        continue;
      }
      const auto found = std::ranges::find(known, name, &conform::Engine::label);
      if (found == known.end()) {
        fail_usage(fmt::format("there is no engine '{}'{}\nThe engines are:\n{}", displayable(name),
                               did_you_mean(name, labels),
                               wrapped_list({labels.begin(), labels.end()})));
      }
      chosen.push_back(*found);
    }
    if (!adapter_.empty())
      chosen.push_back(conform::adapter_engine(adapter_, {adapter_, seconds_}));
    if (chosen.empty()) fail_usage("--engines names no engine");
    return chosen;
  }

  conform::SuiteOptions suite_options() const {
    constexpr std::size_t kLargestSeed = 0xFFFFFFFF;
    constexpr std::size_t kMostGrammars = 100'000;
    if (suite_.seed > kLargestSeed) fail_usage(fmt::format("--seed is at most {}", kLargestSeed));
    if (suite_.random > kMostGrammars)
      fail_usage(fmt::format("--random is at most {}; use more seeds", kMostGrammars));
    conform::SuiteOptions suite = suite_;
    const std::vector<std::string> halves = absl::StrSplit(shard_, '/');
    if (halves.size() != 2 || !absl::SimpleAtoi(halves[0], &suite.shard) ||
        !absl::SimpleAtoi(halves[1], &suite.shards) || suite.shard == 0 ||
        suite.shard > suite.shards) {
      fail_usage(fmt::format("--shard: '{}' is not I/N with I from 1 to N", displayable(shard_)));
    }
    return suite;
  }

  Report tested() const {
    Report report{.tool_version = LPEG_VERSION,
                  .command = fmt::format("lpeg-verify conform --seed {} --random {}", suite_.seed,
                                         suite_.random),
                  .suite = suite_options()};
    if (!names_.empty()) report.command += " --engines " + shell_word(names_);
    if (!adapter_.empty()) report.command += " --adapter " + shell_word(adapter_);
    if (seconds_ != conform::Adapter().seconds_per_request)
      report.command += fmt::format(" --timeout {}", seconds_);
    if (confirm_) report.command += " --confirm";
    ProgressLine progress;
    for (const conform::Engine& engine : chosen_engines()) {
      report.engines.push_back(test_engine(engine, report.suite, progress.callback()));
      if (confirm_) confirm_disagreements(report.engines.back());
    }
    return report;
  }

  std::vector<std::string> parts_;
  std::string names_;
  std::string adapter_;
  conform::SuiteOptions suite_;
  std::string shard_ = "1/1";
  std::string baseline_;
  std::string folder_;
  std::string claims_;
  double seconds_ = conform::Adapter().seconds_per_request;
  bool merge_ = false;
  bool confirm_ = false;
  bool json_ = false;
};

}  // namespace

CommandEntry conform_command() {
  return {"conform", "Test PEG engines against the reference, and write the report",
          std::make_unique<ConformCommand>()};
}

}  // namespace lpeg::cli
