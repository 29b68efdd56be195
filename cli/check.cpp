// lpeg-verify check [FILE…]
#include "render/check.h"
#include "cli/analysis_command.h"
#include "engine/base/files.h"

namespace lpeg::cli {
namespace {

class CheckCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operands("FILE", request_.files, 0,
                   "Grammars; all those of the repository if there is none");
    flags.text("--base", "REV", request_.base,
               "The commit to compare with; where HEAD has left the main branch if there is none");
    flags.toggle("--lint-only", request_.is_lint_only, "Compare with no commit");
    flags.toggle("--allow-changes", allows_changes_,
                 "Report a change of meaning, and do not fail on it");
    flags.toggle("--keep-trees", keeps_trees_,
                 "Also fail unless the parse trees are proved to be the same");
    describe_fixing(flags);
    describe_format(flags, Format::sarif);
    flags.text("--summary", "FILE", summary_path_, "Add the result to this file, in Markdown");
    describe_purity(flags, request_.assume_pure);
  }

  Status run() override {
    if (keeps_trees_) request_.may_change = MayChange::nothing;
    if (allows_changes_) request_.may_change = MayChange::language;
    request_.fixing = fixing();
    request_.wanted = wanted_fixes();
    const CheckOutcome outcome = check(workspace(), request_);
    outcome.lint.save();
    print(render::of_check(outcome, format(), request_.wanted));
    if (!summary_path_.empty())
      write_file(summary_path_,
                 (disk().is_file(summary_path_) ? read_file(summary_path_) : "") +
                     render::of_check(outcome, Format::markdown, request_.wanted).out);
    return outcome.status();
  }

  CheckRequest request_;
  bool allows_changes_ = false;
  bool keeps_trees_ = false;
  std::string summary_path_;
};

}  // namespace

CommandEntry check_command() {
  return {"check", "Lint a repository's grammars, and compare them with an earlier commit",
          std::make_unique<CheckCommand>()};
}

}  // namespace lpeg::cli
