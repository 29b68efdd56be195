// lpeg-verify lint FILE…
#include <absl/strings/str_split.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>

#include "cli/analysis_command.h"
#include "cli/baseline.h"
#include "cli/comparing.h"
#include "cli/findings.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/rewriting.h"
#include "engine/base/errors.h"
#include "engine/base/parallel.h"

namespace lpeg::cli {
namespace {

class LintCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("FILE", first_, "A grammar; with :RULE, the findings in that rule only");
    flags.operands("MORE", others_, 0, "More grammars");
    describe_format(flags, format_);
    describe_codes(flags, "--deny", options_.denied, options_.allowed,
                   "Make the notes of this check, or of all, warnings");
    describe_codes(flags, "--allow", options_.allowed, options_.denied, "Leave this check out");
    flags.text("--baseline", "FILE", baseline_,
               "Fail only on findings that this output of --json does not have");
    flags.toggle("--fix", fixes_, "Apply the fixes that are proved to keep every result and tree");
    flags.toggle("--unsafe-fixes", takes_unsafe_, "Also those that change the meaning on purpose");
    flags.toggle("--diff", only_prints_, "Print the fixes as a patch, and write nothing");
    flags.toggle("--backtracking", options_.backtracking,
                 "Also find inputs that a regex would accept and the PEG rejects");
    describe_starts(flags);
    describe_purity(flags, options_.assume_pure);
    describe_jobs(flags);
    flags.toggle("--no-prove", no_prove_, "Do not have Z3 check the proofs");
  }

  /// A code that is named wins over `all`, and otherwise the later flag over the earlier.
  void describe_codes(Flags& flags, const std::string& name, std::set<LintCode>& codes,
                      std::set<LintCode>& opposite, const std::string& help) {
    const auto take = [&](const std::string& given) {
      for (const std::string& word : std::vector<std::string>(absl::StrSplit(given, ','))) {
        for (const LintCode code : codes_named(word)) {
          if (word == "all" && named_.contains(code)) continue;
          if (word != "all") named_.insert(code);
          codes.insert(code);
          opposite.erase(code);
        }
      }
    };
    flags.parsed(name, "CODE", take, help + "; it may be repeated");
  }

  Fixes wanted() const { return takes_unsafe_ ? Fixes::all : Fixes::safe; }

  std::optional<Selection> select(const std::string& path, const Budget& budget) {
    try {
      Budget own = budget.without_step_limit();
      return make_loader().select(path, own);
    } catch (const InputError& error) {
      print_error(error.what());  // The other files are still checked.
      outcome_.unreadable.push_back(Unreadable::from(path, error.what()));
      return std::nullopt;
    }
  }

  LintOptions options_for(const Selection& selection) const {
    LintOptions options = options_;
    options.only = selection.named;
    options.starts = rules_named(selection.owner->grammar(), starts());
    return options;
  }

  /// Each file has all the steps, so that its findings do not depend on the others.
  LintedFile lint_file(const Selection& selection, const Budget& budget,
                       const Progress& progress) const {
    Budget own = budget.without_step_limit();
    LintedFile file{selection.owner, lint(selection.owner, options_for(selection), own, progress)};
    if (fixes_ || format_ == Format::sarif) find_fixes(file, options_for(selection), own);
    return file;
  }

  void fix_file(const Selection& selection, Budget& budget) {
    const LintedFile file = lint_file(selection, budget, ProgressLine().callback());
    Mended mended = apply_fixes(file, wanted(), options_for(selection), budget);
    const Source& before = file.grammar->grammar().source();
    const Source& after = mended.result.grammar->grammar().source();
    if (only_prints_) {
      patch_ += unified_diff(before, after);
      outcome_.files.push_back(file);
      return;
    }
    write_changes(before, after);
    std::ranges::move(mended.rounds, std::back_inserter(outcome_.fixed));
    outcome_.files.push_back(std::move(mended.result));
  }

  void lint_files(Budget& budget) {
    std::vector<Selection> selections;
    std::vector<std::string> paths;
    for (const std::string& path : others_) {
      if (std::optional<Selection> selection = select(path, budget)) {
        selections.push_back(std::move(*selection));
        paths.push_back(path);
      }
    }
    require_starts(selections);
    if (fixes_) {
      // Two grammars may share a file, so each is read again once an earlier one has been fixed.
      for (std::size_t i = 0; i < paths.size(); ++i) {
        if (const auto selection =
                outcome_.fixed.empty() ? selections[i] : select(paths[i], budget))
          fix_file(*selection, budget);
      }
    } else if (selections.size() == 1) {
      outcome_.files = {lint_file(selections[0], budget, ProgressLine().callback())};
    } else {
      outcome_.files = in_parallel(selections.size(), budget, 1, [&](std::size_t i, Budget& share) {
        return lint_file(selections[i], share, {});
      });
    }
  }

  void print_patch() const {
    for (const std::string& line :
         std::vector<std::string>(absl::StrSplit(patch_, '\n', absl::SkipEmpty()))) {
      // A terminal would act on control characters, and `patch` needs them.
      const std::vector<std::string> cells = absl::StrSplit(line, '\t');
      for (std::size_t i = 0; i < cells.size(); ++i)
        print((i > 0 ? "\t" : "") +
              (::isatty(STDOUT_FILENO) == 0 ? cells[i] : displayable(cells[i])));
      print("\n");
    }
    for (const Placed& item : outcome_.findings()) {
      if (item.fix != nullptr && !item.fix->is_safe())
        print_error(fmt::format("{}: note: --unsafe-fixes would {}",
                                item.grammar.source().place(item.finding.span),
                                describe_fix(*item.fix)));
    }
  }

  void print_outcome() const {
    if (format_ == Format::sarif) return print_json(findings_as_sarif(outcome_, wanted()));
    if (format_ == Format::github && !wants_json()) return print(findings_as_annotations(outcome_));
    if (outcome_.files.empty()) return;
    if (!wants_json()) return only_prints_ ? print_patch() : print(findings_as_text(outcome_));
    Json object = findings_as_json(outcome_);
    if (only_prints_) object.set("diff", patch_);
    print_json(object);
  }

  ExitCode run() override {
    options_.check_certificates = !no_prove_;
    options_.backtracking =
        options_.backtracking || (named_.contains(LintCode::backtracking) &&
                                  options_.denied.contains(LintCode::backtracking));
    fixes_ = fixes_ || only_prints_;
    if (takes_unsafe_ && !fixes_ && format_ != Format::sarif)
      fail_usage("--unsafe-fixes needs --fix or --diff");
    others_.insert(others_.begin(), first_);
    const Baseline baseline = baseline_.empty() ? Baseline() : Baseline(baseline_);
    within_limits([&](Budget& budget) { lint_files(budget); });
    outcome_.known = baseline.known_among(placed(outcome_.files));
    print_outcome();

    return conclude(outcome_);
  }

  std::string first_;
  std::vector<std::string> others_;
  Format format_ = Format::text;
  LintOptions options_;
  std::set<LintCode> named_;
  std::string baseline_;
  bool no_prove_ = false;
  bool fixes_ = false;
  bool takes_unsafe_ = false;
  bool only_prints_ = false;
  LintOutcome outcome_;
  std::string patch_;
};

}  // namespace

CommandEntry lint_command() {
  return {"lint", "Find exponential time, dead alternatives and other faults, and fix them",
          std::make_unique<LintCommand>()};
}

}  // namespace lpeg::cli
