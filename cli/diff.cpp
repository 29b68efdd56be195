// lpeg-verify diff OLD NEW
#include "proofs/diff/diff.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/core.h>

#include <algorithm>

#include "cli/analysis_command.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/verdicts.h"
#include "engine/grammar/entries.h"

namespace lpeg::cli {
namespace {

std::string_view verdict_name(const RuleChange& change) {
  if (change.verdict) return name_of(*change.verdict);
  return change.new_rule ? "added" : "removed";
}

Json change_json(const RuleChange& change, Mode mode) {
  Json entry = Json::object({{"name", change.name}, {"verdict", verdict_name(change)}});
  if (change.verdict) add_verdict(entry, *change.verdict, mode);
  entry.set("edited", change.edited);
  if (!change.other_name.empty())
    entry.set(change.new_rule ? "renamed_from" : "renamed_to", change.other_name);
  if (change.is_start) entry.set("start", true);
  if (change.moved_start) {
    Json before = Json::object({{"name", change.moved_start->old_name}});
    add_verdict(before, change.moved_start->verdict, mode);
    entry.set("old_start", before);
  }
  if (change.whole_input)
    entry.set("whole_input", json_text(change.whole_input->witness, change.whole_input->alphabet));
  return entry;
}

void print_change(const RuleChange& change, Mode mode) {
  std::string text = std::string(verdict_name(change)) + '\n';
  if (!change.other_name.empty())
    text = fmt::format("renamed {} {}, and equivalent\n", change.new_rule ? "from" : "to",
                       change.other_name);
  if (change.verdict && !std::holds_alternative<Equivalent>(*change.verdict))
    text = describe(*change.verdict, {"old", "new", mode});
  print(fmt::format("  {}: {}", change.name, absl::StrReplaceAll(text, {{"\n  ", "\n      "}})));
}

void print_start(const RuleChange& start, Mode mode) {
  if (const std::optional<MovedStart>& moved = start.moved_start;
      moved && start.other_name != moved->old_name) {
    print(fmt::format("The start rule was {} and is now {}: {}", moved->old_name, start.name,
                      describe(moved->verdict, {"old", "new", mode})));
  }
  const std::optional<Verdict> known = start.start_verdict();
  const std::string_view verdict = known ? name_of(*known) : "added";
  if (verdict == "added") {
    print_line(fmt::format("The start rule {} is new.", start.name));
  } else if (verdict == "equivalent") {
    print_line(fmt::format("No change shows at the start rule {}.", start.name));
  } else if (verdict != "different") {
    print_line(
        fmt::format("It is not known whether the change shows at the start rule {}.", start.name));
  } else if (const std::optional<Different>& whole = start.whole_input) {
    print_line(
        fmt::format("The change shows at the start rule {}: only the {} version matches all of {}.",
                    start.name, whole->left == whole->witness.size() ? "old" : "new",
                    quote(whole->witness, whole->alphabet)));
  } else {
    print_line(
        fmt::format("The change shows at the start rule {}, but no whole input was found that only "
                    "one version matches.",
                    start.name));
  }
}

void print_changes(const std::vector<RuleChange>& changes, Mode mode, const std::string& engine) {
  std::string_view heading;
  std::vector<std::string> untouched;
  std::map<std::string_view, std::size_t> counts;
  for (const RuleChange& change : changes) {
    ++counts[verdict_name(change)];
    if (!change.edited && verdict_name(change) == "equivalent") {
      untouched.push_back(change.name);
      continue;
    }
    const std::string_view wanted = change.edited ? "Edited rules" : "Rules that were not edited";
    if (std::exchange(heading, wanted) != wanted) print_line(wanted);
    print_change(change, mode);
  }
  if (!untouched.empty()) print_line("Not edited, and equivalent\n" + wrapped_list(untouched));
  print_line("");
  for (const RuleChange& change : changes) {
    if (change.is_start) print_start(change, mode);
  }
  if (!engine.empty()) print_line("Engine: " + engine);
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [verdict, count] : counts) parts.push_back(fmt::format("{} {}", count, verdict));
  print_line(absl::StrJoin(parts, ", "));
}

class DiffCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("OLD", old_, "The grammar as it was");
    flags.operand("NEW", new_, "The grammar as it is; with :RULE, that is the start rule");
    describe_comparison(flags);
  }

  bool compares_versions() const override { return true; }

  struct Result {
    std::vector<RuleChange> changes;
    std::string engine;
    std::optional<std::string> deadline;
  };

  Result analyse(Budget& budget) const {
    Loader loader = make_loader({old_, new_});
    const Selection before = loader.select(old_, budget);
    const Selection after = loader.select(new_, budget);
    for (const Selection& version : {before, after}) {
      for (const RuleId start : version.named ? version.rules() : start_rules(*version.owner))
        Operand{version.owner, start}.require(RuleClass::unsupported);
    }
    return {diff_grammars({before.owner, after.owner}, {before.named, after.named},
                          comparison_options(), budget, ProgressLine().callback()),
            engine_names(before.owner->grammar(), after.owner->grammar()), budget.deadline()};
  }

  ExitCode run() override {
    const Result result = within_limits([&](Budget& budget) { return analyse(budget); });
    const std::vector<RuleChange>& changes = result.changes;
    if (wants_json()) {
      Json rules = Json::array();
      for (const RuleChange& change : changes) rules.push(change_json(change, mode()));
      Json object =
          Json::object({{"schema", kSchema}, {"mode", name_of(mode())}, {"rules", rules}});
      add_engine(object, result.engine);
      add_deadline(object, result.deadline);
      print_json(object);
    } else {
      print_changes(changes, mode(), result.engine);
    }
    report_deadline(result.deadline);
    const auto any = [&](std::string_view verdict) {
      return std::ranges::any_of(changes, [&](const RuleChange& change) {
        return verdict_name(change) == verdict ||
               (change.moved_start && name_of(change.moved_start->verdict) == verdict);
      });
    };
    if (any("different")) return ExitCode::finding;
    return any("unknown") ? ExitCode::unknown : ExitCode::success;
  }

  std::string old_;
  std::string new_;
};

}  // namespace

CommandEntry diff_command() {
  return {"diff", "Compare two versions of a grammar, rule by rule",
          std::make_unique<DiffCommand>()};
}

}  // namespace lpeg::cli
