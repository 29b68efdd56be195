// lpeg-verify conform
#include <algorithm>
#include <filesystem>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "engine/base/files.h"
#include "engine/base/stored.h"
#include "reports/conform/command.h"
#include "reports/conform/engines.h"
#include "reports/conform/pages.h"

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

Status exit_code_for(const Report& report, const Report& baseline) {
  Status code = Status::success;
  for (const EngineReport& engine : report.engines) {
    if (engine.name.starts_with(conform::kOurPrefix) &&
        engine.total().of(conform::Outcome::wrong) > 0)
      return Status::disagreement;
    const auto is_new = [&](const auto& item) {
      return item.is_fault() && !baseline.has(engine.name, item);
    };
    if (std::ranges::any_of(engine.disagreements, is_new)) code = Status::finding;
    if (code == Status::success && (engine.inputs == 0 || engine.untried() > 0))
      code = Status::unknown;
  }
  return code;
}

class ConformCommand final : public Command {
 public:
  void describe(Flags& flags) override {
    flags.operands("REPORT", parts_, 0, "With --merge, the JSON of every shard");
    flags.text("--engines", "A,B", request_.engines, "Run these of the known engines, or all");
    flags.text("--adapter", "COMMAND", request_.adapter.command,
               "Run this adapter, and no engine unless named");
    flags.number("--seed", request_.suite.seed, 0, "For the random grammars");
    flags.number("--random", request_.suite.random, 0, "How many random grammars");
    flags.text("--shard", "I/N", request_.shard, "Run the Ith of N parts of the suite");
    flags.toggle("--merge", merge_, "Run nothing, and join the reports");
    flags.text("--baseline", "FILE", baseline_, "Fail only on disagreements not in this report");
    flags.toggle("--confirm", request_.confirms,
                 "Run the command that reproduces each disagreement");
    flags.text("-o,--output", "FOLDER", folder_, "Write JSON, Markdown, JUnit XML and HTML there");
    flags.text("--claims", "FILE", claims_, "Add the paper's claims to the HTML");
    flags.seconds("--timeout", request_.adapter.seconds_per_request,
                  "Time for an engine to answer on one grammar");
    flags.toggle("--json", json_, "Print JSON");
  }

  Format format() const override { return json_ ? Format::json : Format::text; }

  Status run() override {
    if (merge_ == parts_.empty()) fail_usage("--merge and the reports to merge go together");
    const Report baseline = baseline_.empty() ? Report() : Report::read(baseline_);
    const std::string claims =
        claims_.empty() ? "" : read_stored(claims_, "a file of claims", conform::claims_as_html);
    if (!folder_.empty()) make_folder(folder_);
    const Report report = merge_ ? merged() : run_invocation(request_, progress_line());
    if (!folder_.empty()) write_pages(report, claims, folder_);
    print({json_ ? render::line_of(report.to_json()) : render::inert(to_text(report, baseline))});
    return exit_code_for(report, baseline);
  }

 private:
  Report merged() const {
    std::vector<Report> parts(parts_.size());
    std::ranges::transform(parts_, parts.begin(), Report::read);
    return Report::merge(parts);
  }

  conform::Invocation request_{LPEG_VERSION, adapter_folder()};
  std::vector<std::string> parts_;
  std::string baseline_;
  std::string folder_;
  std::string claims_;
  bool merge_ = false;
  bool json_ = false;
};

}  // namespace

CommandEntry conform_command() {
  return {"conform", "Test PEG engines against the reference, and write the report",
          std::make_unique<ConformCommand>()};
}

}  // namespace lpeg::cli
