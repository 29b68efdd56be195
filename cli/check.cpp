// lpeg-verify check [FILE…]
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>

#include "cli/analysis_command.h"
#include "cli/baseline.h"
#include "cli/comparing.h"
#include "cli/findings.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/verdicts.h"
#include "engine/base/errors.h"
#include "engine/grammar/entries.h"
#include "workspace/grammars.h"

namespace lpeg::cli {
namespace {

using project::GrammarSettings;
using project::MayChange;

constexpr std::string_view kAdviceOnLint =
    "Lint has not passed. `lint --fix` mends some findings, and a baseline in lpeg-verify.toml "
    "accepts old ones.";
constexpr std::string_view kAdviceOnChanges =
    "An edit changes the meaning, or is not proved to keep it. If that is meant, give "
    "--allow-changes, or set may-change in lpeg-verify.toml.";

class CheckCommand final : public AnalysisCommand {
  struct Checked {
    GrammarSettings settings;
    Selection selection;
    std::vector<std::string> starts;
  };

  void describe_own(Flags& flags) override {
    flags.operands("FILE", files_, 0, "Grammars; all those of the repository if there is none");
    flags.text("--base", "REV", base_,
               "The commit to compare with; where HEAD has left the main branch if there is none");
    flags.toggle("--lint-only", is_lint_only_, "Compare with no commit");
    flags.toggle("--allow-changes", allows_changes_,
                 "Report a change of meaning, and do not fail on it");
    flags.toggle("--keep-trees", keeps_trees_,
                 "Also fail unless the parse trees are proved to be the same");
    describe_format(flags, format_);
    flags.text("--summary", "FILE", summary_path_, "Add the result to this file, in Markdown");
    describe_starts(flags);
    describe_purity(flags, assume_pure_);
    describe_jobs(flags);
  }

  bool compares_versions() const override { return true; }

  LoadOptions options_for(const GrammarSettings& grammar, const std::vector<std::string>& parts,
                          const std::vector<std::string>& operands = {}) const {
    LoadOptions options = load_options(operands);
    if (options.dialect.dialect == nullptr) options.dialect = grammar.dialect;
    options.with.insert(options.with.end(), parts.begin(), parts.end());
    if (!operands.empty()) options.note = nullptr;  // It has been said of the new version.
    return options;
  }

  /// Bad input comes before a finding, and that before what is unknown.
  void note(ExitCode code, std::string_view advice) {
    if (code != ExitCode::success) advice_.insert(advice);
    const auto rank = [](ExitCode one) {
      return one == ExitCode::unknown ? 1 : 2 * static_cast<int>(one);
    };
    code_ = std::ranges::max(code_, code, {}, rank);
  }

  /// SARIF and JSON have standard output to themselves.
  void say(const std::string& text) const {
    if (wants_json()) return;
    if (format_ != Format::sarif) return print(text);
    print_error(text.substr(0, text.size() - 1));
  }

  void read(const GrammarSettings& grammar, const project::Settings& settings) {
    try {
      Checked checked{
          grammar, within_limits([&](Budget& budget) {
            return Loader(options_for(grammar, grammar.parts)).select(grammar.path, budget);
          }),
          starts()};
      const Grammar& rules = checked.selection.owner->grammar();
      for (const project::Mention& start : grammar.starts) {
        if (!rules.find(start.text))
          settings.source->fail(start.span,
                                fmt::format("there is no rule '{}'{}", displayable(start.text),
                                            rules.suggest(start.text)));
        checked.starts.push_back(start.text);
      }
      // Each file that a crate joins to others reads as the whole.
      std::set<std::string> parts;
      for (const SourcePart& part : rules.source().parts())
        parts.insert(project::shown_path(part.name));
      if (read_.insert(parts).second || !grammar.starts.empty())
        checked_.push_back(std::move(checked));
    } catch (const InputError& error) {
      print_error(error.what());
      outcome_.unreadable.push_back(Unreadable::from(grammar.path, error.what()));
      summary_ += "### A grammar cannot be read\n\n" + fenced(std::string(error.what()) + '\n');
    }
  }

  void lint_one(const Checked& checked, const project::Settings& settings) {
    const Selection& file = checked.selection;
    LintOptions options{.only = file.named,
                        .starts = rules_named(file.owner->grammar(), checked.starts),
                        .assume_pure = assume_pure_ || checked.settings.assume_pure};
    for (const auto& [code, level] : checked.settings.levels) {
      if (level == project::Level::allow) options.allowed.insert(code);
      if (level == project::Level::deny) options.denied.insert(code);
    }
    const std::size_t before = placed(outcome_.files).size();
    outcome_.files.push_back(within_limits([&](Budget& budget) {
      LintedFile linted{file.owner, lint(file.owner, options, budget, ProgressLine().callback())};
      if (format_ == Format::sarif) find_fixes(linted, options, budget);
      return linted;
    }));
    if (checked.settings.baseline.empty()) return;
    const std::vector<LintedFile> own{outcome_.files.back()};
    for (const std::size_t index :
         Baseline(checked.settings.baseline, settings.folder).known_among(placed(own)))
      outcome_.known.insert(before + index);
  }

  MayChange allowance_of(const GrammarSettings& grammar) const {
    if (allows_changes_) return MayChange::language;
    return keeps_trees_ ? MayChange::nothing : grammar.may_change;
  }

  DiffRequest request_for(const Checked& checked) const {
    DiffRequest request{comparison_options(), checked.starts};
    request.options.assume_pure = assume_pure_ || checked.settings.assume_pure;
    if (is_specification(*checked.selection.owner)) {
      request.options.mode = Mode::full;
    } else {
      request.options.trees = allowance_of(checked.settings) == MayChange::nothing;
    }
    return request;
  }

  void compare(const Checked& checked, const project::Snapshot& snapshot, Json& entry) {
    const GrammarSettings& grammar = checked.settings;
    const Grammar& now = checked.selection.owner->grammar();
    const std::optional<project::Snapshot::Earlier> earlier =
        snapshot.earlier_version(grammar, now);
    if (!earlier) return;
    const auto named = [&](const std::string& text) {
      return absl::StrReplaceAll(text, {{snapshot.prefix(), "BASE:"}});
    };
    const std::string heading =
        fmt::format("{}, compared with {}:{}", displayable(grammar.path), displayable(base_),
                    displayable(earlier->path.substr(snapshot.prefix().size())));
    std::optional<Selection> before;
    try {
      const Selection then = within_limits([&](Budget& budget) {
        return Loader(options_for(grammar, earlier->parts, {earlier->path, grammar.path}))
            .select(earlier->path, budget);
      });
      if (then.owner->grammar().source().text() == now.source().text() &&
          then.owner->grammar().traits().engine == now.traits().engine)
        return;
      require_well_formed(then, checked.starts);
      before = then;
      require_well_formed(checked.selection, checked.starts);
    } catch (const InputError& error) {
      // A repair of the old version passes.
      if (before) note(ExitCode::finding, "A start rule has an error.");
      say(fmt::format("\n{}\nThe {} version has an error, so there is nothing to compare.\n",
                      plain_line(heading), before ? "new" : "old"));
      return print_error(named(error.what()));
    }
    const DiffRequest request = request_for(checked);
    const Review review = within_limits(
        [&](Budget& budget) { return review_of(*before, checked.selection, request, budget); });
    if (allowance_of(grammar) != MayChange::language)
      note(exit_code_of(review, request.options.trees), kAdviceOnChanges);
    Json diff = Json::object({{"base_file", earlier->path.substr(snapshot.prefix().size())}});
    add_review(diff, review, request.options);
    entry.set("diff", Json::parse(named(diff.dump())));
    say(fmt::format(
        "\n{}\n{}", plain_line(heading),
        named((format_ == Format::github ? review_as_annotations : review_as_text)(review))));
    summary_ += fenced(heading + '\n') + named(review_as_markdown(review)) + '\n';
  }

  /// A file's name must not begin a line, where it could be taken for a workflow command.
  static std::string plain_line(const std::string& heading) { return "Grammar " + heading + ':'; }

  void hold_to_specification(const Checked& checked, Json& entry) {
    const std::string& operand = checked.settings.specification;
    const auto& owner = checked.selection.owner;
    const std::vector<RuleId> named = rules_named(owner->grammar(), checked.starts);
    const Operand start{owner, named.empty() ? start_rules(*owner).front() : named.front()};
    if (start.rule_class() == RuleClass::ill_formed) return;
    EquivOptions options = comparison_options();
    options.mode = Mode::full;
    options.assume_pure = assume_pure_ || checked.settings.assume_pure;
    const Verdict verdict = within_limits([&](Budget& budget) {
      const Operand specification = Loader({.mode = Mode::full}).load(operand, budget);
      return (is_specification(*specification.owner)
                  ? compare_with_specification
                  : check_equivalence)(specification, start, options, budget);
    });
    // A proof is often out of reach here, so only a witness fails.
    const bool differs = std::holds_alternative<Different>(verdict);
    if (differs) note(ExitCode::finding, "A grammar differs from its specification.");
    Json result = Json::object({{"file", operand}});
    add_verdict(result, verdict, Mode::full);
    entry.set("specification", std::move(result));
    const Rule& rule = owner->grammar()[start.rule];
    const std::string text =
        fmt::format("Rule {} against {}: {}", rule.name, displayable(operand),
                    cli::describe(verdict, {"specification", "grammar", Mode::full}));
    say(format_ == Format::github
            ? annotation(differs ? "error" : "notice", owner->grammar().source(), rule.span,
                         "specification", text.substr(0, text.size() - 1))
            : '\n' + text);
    summary_ += "### Specification\n\n" + fenced(text);
  }

  /// Null if there is nothing to compare with.
  std::unique_ptr<project::Snapshot> take_snapshot(
      const std::optional<project::Repository>& repository, const project::Settings& settings,
      const std::vector<GrammarSettings>& grammars) {
    if (base_.empty()) base_ = settings.base;
    if (is_lint_only_ || (!repository && (base_.empty() || base_ == "HEAD"))) return nullptr;
    if (!repository) fail_usage("--base needs git, and a repository");
    if (base_.empty()) {
      const std::optional<std::string> usual = repository->usual_base();
      if (!usual && repository->commit_of("HEAD"))
        print_error(
            "lpeg-verify: note: no main branch was found, so only uncommitted changes are "
            "compared; give --base");
      base_ = usual.value_or("HEAD");
    }
    const std::optional<std::string> commit = repository->commit_of(base_);
    if (!commit && base_ != "HEAD")
      fail_usage(
          fmt::format("there is no commit '{}'; it may not have been fetched", displayable(base_)));
    return commit ? std::make_unique<project::Snapshot>(*repository, *commit, grammars) : nullptr;
  }

  ExitCode run() override {
    const std::optional<project::Repository> repository = project::Repository::find();
    const project::Settings settings = project::find_settings(repository);
    const std::vector<GrammarSettings> grammars = find_grammars(settings, repository, files_);
    if (grammars.empty() && files_.empty()) print_error("lpeg-verify: note: no grammar was found");
    const std::unique_ptr<project::Snapshot> snapshot =
        take_snapshot(repository, settings, grammars);
    for (const GrammarSettings& grammar : grammars) read(grammar, settings);
    std::vector<Selection> selections;
    selections.reserve(checked_.size());
    for (const Checked& checked : checked_) selections.push_back(checked.selection);
    require_starts(selections);
    for (const Checked& checked : checked_) lint_one(checked, settings);
    if (format_ == Format::sarif) print_json(findings_as_sarif(outcome_, Fixes::safe));
    if (format_ != Format::sarif)
      say((format_ == Format::github ? findings_as_annotations : findings_as_text)(outcome_));
    note(conclude(outcome_), kAdviceOnLint);
    summary_ += "### Lint\n\n" + fenced(findings_as_text(outcome_));

    Json entries = Json::array();
    for (const Checked& checked : checked_) {
      Json entry = Json::object({{"file", checked.settings.path}});
      if (snapshot) compare(checked, *snapshot, entry);
      if (!checked.settings.specification.empty()) hold_to_specification(checked, entry);
      entries.push(std::move(entry));
    }
    finish(std::move(entries), snapshot != nullptr);
    return code_;
  }

  void finish(Json entries, bool has_base) const {
    const std::string result = code_ == ExitCode::success ? "passed" : "failed";
    say(fmt::format("\ncheck {}: {} grammar{}{}\n", result, checked_.size(),
                    checked_.size() == 1 ? "" : "s",
                    has_base ? ", against " + displayable(base_) : ""));
    for (const std::string_view advice : advice_) say(fmt::format("  {}\n", advice));
    if (wants_json() && format_ != Format::sarif) {
      Json object = findings_as_json(outcome_);
      object.set("base", has_base ? Json(base_) : Json());
      object.set("grammars", std::move(entries));
      print_json(object);
    }
    if (summary_path_.empty()) return;
    std::error_code ignored;
    const std::string before =
        std::filesystem::is_regular_file(summary_path_, ignored) ? read_file(summary_path_) : "";
    write_file(summary_path_, before + "## lpeg-verify: " + result + "\n\n" + summary_);
  }

  std::vector<std::string> files_;
  std::string base_;
  bool is_lint_only_ = false;
  bool allows_changes_ = false;
  bool keeps_trees_ = false;
  bool assume_pure_ = false;
  Format format_ = Format::text;
  std::string summary_path_;

  std::set<std::set<std::string>> read_;
  std::vector<Checked> checked_;
  LintOutcome outcome_;
  std::string summary_;
  std::set<std::string_view> advice_;
  ExitCode code_ = ExitCode::success;
};

}  // namespace

CommandEntry check_command() {
  return {"check", "Lint a repository's grammars, and compare them with an earlier commit",
          std::make_unique<CheckCommand>()};
}

}  // namespace lpeg::cli
