// lpeg-verify lint FILE…
#include <algorithm>

#include "cli/analysis_command.h"
#include "cli/findings.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "engine/base/errors.h"
#include "engine/base/parallel.h"

namespace lpeg::cli {
namespace {

enum class Format : std::uint8_t { text, github, sarif };

class LintCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("FILE", first_, "A grammar; with :RULE, the findings in that rule only");
    flags.operands("MORE", others_, 0, "More grammars");
    flags.one_of("--format", format_,
                 std::map<std::string, Format>{
                     {"text", Format::text}, {"github", Format::github}, {"sarif", Format::sarif}},
                 "For people, GitHub Actions or code scanning");
    flags.toggle("--backtracking", options_.backtracking,
                 "Also find inputs that a regex would accept and the PEG rejects");
    describe_starts(flags);
    describe_purity(flags, options_.assume_pure);
    describe_jobs(flags);
    flags.toggle("--no-prove", no_prove_, "Do not have Z3 check the proofs");
  }

  /// Each file has all the steps, so that its findings do not depend on the others.
  std::vector<LintedFile> lint_files(Budget& budget) const {
    std::vector<Selection> selections;
    for (const std::string& path : others_) {
      try {
        Budget own = budget.up_to_the_walls();
        selections.push_back(make_loader().select(path, own));
      } catch (const InputError& error) {
        print_error(error.what());  // The other files are still checked.
      }
    }
    require_starts(selections);
    const auto lint_file = [&](std::size_t i, Budget own, const Progress& progress) {
      LintOptions options = options_;
      options.only = selections[i].named;
      options.starts = named_starts(selections[i].owner->grammar());
      return LintedFile{selections[i].owner, lint(selections[i].owner, options, own, progress)};
    };
    if (selections.size() == 1)
      return {lint_file(0, budget.up_to_the_walls(), ProgressLine().callback())};
    return in_parallel(selections.size(), budget, 1, [&](std::size_t i, Budget& share) {
      return lint_file(i, share.up_to_the_walls(), {});
    });
  }

  ExitCode run() override {
    options_.check_certificates = !no_prove_;
    others_.insert(others_.begin(), first_);
    const std::vector<LintedFile> files =
        within_limits([&](Budget& budget) { return lint_files(budget); });
    if (files.empty()) return ExitCode::bad_input;
    if (wants_json() || format_ == Format::sarif) {
      print_json(format_ == Format::sarif ? findings_as_sarif(files) : findings_as_json(files));
    } else {
      print(format_ == Format::github ? findings_as_annotations(files) : findings_as_text(files));
    }

    ExitCode code = ExitCode::success;
    for (const LintedFile& file : files) {
      const auto counts = [](const Finding& finding) {
        return info_of(finding.code).severity != Severity::note;
      };
      if (std::ranges::any_of(file.report.findings, counts)) code = ExitCode::finding;
      if (file.report.limit.empty()) continue;
      print_error(displayable(file.grammar->grammar().source().name()) +
                  ": some checks were cut short: " + file.report.limit);
      if (code == ExitCode::success) code = ExitCode::unknown;
    }
    return files.size() < others_.size() ? ExitCode::bad_input : code;
  }

  std::string first_;
  std::vector<std::string> others_;
  Format format_ = Format::text;
  LintOptions options_;
  bool no_prove_ = false;
};

}  // namespace

CommandEntry lint_command() {
  return {"lint", "Find dead alternatives and other faults, with proof",
          std::make_unique<LintCommand>()};
}

}  // namespace lpeg::cli
