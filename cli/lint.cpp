// lpeg-verify lint FILE…
#include <absl/strings/str_split.h>
#include <unistd.h>

#include "cli/analysis_command.h"
#include "render/findings.h"
#include "workspace/linter.h"

namespace lpeg::cli {
namespace {

class LintCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("FILE", first_, "A grammar; with :RULE, the findings in that rule only");
    flags.operands("MORE", others_, 0, "More grammars");
    describe_format(flags, Format::sarif);
    describe_level(flags, "--deny", Level::deny,
                   "Make the notes of this check, or of all, warnings");
    describe_level(flags, "--allow", Level::allow, "Leave this check out");
    flags.text("--baseline", "FILE", baseline_,
               "Fail only on findings that this output of --json does not have");
    describe_fixing(flags);
    flags.toggle("--diff", only_prints_, "Print the fixes as a patch, and write nothing");
    flags.toggle("--backtracking", options_.backtracking,
                 "Also find inputs that a regex would accept and the PEG rejects");
    describe_purity(flags, options_.assume_pure);
    flags.toggle("--no-prove", no_prove_, "Do not have Z3 check the proofs");
  }

  void describe_level(Flags& flags, const std::string& name, Level level, const std::string& help) {
    const auto take = [this, level](const std::string& given) {
      for (const std::string& word : std::vector<std::string>(absl::StrSplit(given, ',')))
        levels_.set(word, level);
    };
    flags.parsed(name, "CODE", take, help + "; it may be repeated");
  }

  Status run() override {
    LintRequest request{options_, only_prints_ ? Fixing::propose : fixing(), wanted_fixes()};
    request.options.check_certificates = !no_prove_;
    levels_.apply_to(request.options);
    if (!baseline_.empty()) request.baseline = Baseline(baseline_);
    others_.insert(others_.begin(), first_);
    const LintOutcome outcome = lint(workspace(), others_, request);
    if (request.fixing == Fixing::apply) outcome.save();
    print(render::of_lint(outcome,
                          {format(), request.wanted, only_prints_, ::isatty(STDOUT_FILENO) != 0}));
    return outcome.status();
  }

  std::string first_;
  std::vector<std::string> others_;
  LintOptions options_;
  Levels levels_;
  std::string baseline_;
  bool no_prove_ = false;
  bool only_prints_ = false;
};

}  // namespace

CommandEntry lint_command() {
  return {"lint", "Find exponential time, dead alternatives and other faults, and fix them",
          std::make_unique<LintCommand>()};
}

}  // namespace lpeg::cli
