// lpeg-verify diff OLD NEW
#include "proofs/diff/diff.h"

#include <algorithm>

#include "cli/analysis_command.h"
#include "cli/findings.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/review.h"
#include "cli/verdicts.h"
#include "engine/grammar/entries.h"
#include "proofs/specs/compare.h"

namespace lpeg::cli {
namespace {

enum class ReviewFormat : std::uint8_t { text, github, markdown };

/// With --mode tree, the verdict on the trees stands for both.
void add_verdicts(Json& object, const Verdict& verdict, const std::optional<Verdict>& tree,
                  const EquivOptions& options) {
  add_verdict(object, options.trees ? tree.value() : verdict, options.mode);
  if (!tree) return;
  Json of_tree = Json::object();
  add_verdict(of_tree, *tree, options.mode);
  object.set("tree", std::move(of_tree));
}

Json change_json(const RuleChange& change, const EquivOptions& options) {
  Json entry = Json::object({{"name", change.name}, {"verdict", verdict_name(change)}});
  if (change.verdict) add_verdicts(entry, *change.verdict, change.tree, options);
  entry.set("edited", change.edited);
  if (!change.other_name.empty())
    entry.set(change.new_rule ? "renamed_from" : "renamed_to", change.other_name);
  if (!change.cause.empty()) entry.set("cause", change.cause);
  if (!change.cause_of_tree.empty()) entry.set("tree_cause", change.cause_of_tree);
  Json places = Json::array();
  for (const std::string& place : change.edited_code) places.push(place);
  if (!change.edited_code.empty()) entry.set("edited_code", std::move(places));
  if (change.is_start) entry.set("start", true);
  if (change.moved_start) {
    Json before = Json::object({{"name", change.moved_start->old_name}});
    add_verdicts(before, change.moved_start->verdict, change.moved_start->tree, options);
    entry.set("old_start", before);
  }
  if (change.whole_input)
    entry.set("whole_input", json_text(change.whole_input->witness, change.whole_input->alphabet));
  return entry;
}

Json time_json(const Review& review) {
  Json all = Json::array();
  for (const bool is_new : {true, false}) {
    const Grammar& grammar = (is_new ? review.versions.right : review.versions.left)->grammar();
    for (const Fork& fork : is_new ? review.time.added : review.time.removed) {
      all.push(Json::object({{"change", is_new ? "added" : "removed"},
                             {"rule", fork.rule},
                             {"line", grammar.source().position(fork.place.begin).line},
                             {"entry", fork.pump.entry},
                             {"example", json_text(fork.pump.input(fork.levels), grammar.alphabet())},
                             {"pump", pump_json(fork.pump, grammar.alphabet())}}));
    }
  }
  return all;
}

class DiffCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("OLD", old_, "The grammar as it was");
    flags.operand("NEW", new_, "The grammar as it is; with :RULE, that is the start rule");
    describe_comparison(flags);
    describe_starts(flags);
    flags.one_of("--format", format_,
                 std::map<std::string, ReviewFormat>{{"text", ReviewFormat::text},
                                                     {"github", ReviewFormat::github},
                                                     {"markdown", ReviewFormat::markdown}},
                 "For a terminal, GitHub Actions or a comment on a pull request");
    flags.toggle("--verbose", is_verbose_, "Show every rule, and not a line for each cause");
  }

  bool compares_versions() const override { return true; }

  struct Result {
    Review review;
    std::string engine;
    std::optional<std::string> deadline;
  };

  /// Those that must be well-formed.
  std::vector<RuleId> sure_starts(const Selection& version) const {
    std::vector<RuleId> rules = named_starts(version.owner->grammar());
    if (version.named) rules.push_back(*version.named);
    if (!rules.empty()) return rules;
    const std::optional<RuleId> usual = default_start(version.owner->grammar());
    return usual ? std::vector{*usual} : start_rules(*version.owner);
  }

  Result analyse(Budget& budget) const {
    Loader loader = make_loader({old_, new_});
    const Selection before = loader.select(old_, budget);
    const Selection after = loader.select(new_, budget);
    require_starts({after});
    const Versions versions{before.owner, after.owner};
    const NamedStarts named{before.named, after.named, named_starts(after.owner->grammar())};
    for (const Selection& version : {before, after}) {
      for (const RuleId start : sure_starts(version))
        Operand{version.owner, start}.require(RuleClass::unsupported);
    }
    const std::optional<RuleId> usual = default_start(after.owner->grammar());
    Entries entries = usual && start_rules(*after.owner) == std::vector{*usual}
                          ? Entries::engines_default
                          : Entries::guessed;
    if (named.old_rule || named.new_rule || !named.more.empty()) entries = Entries::named;
    const std::string engine = engine_names(before.owner->grammar(), after.owner->grammar());
    if (is_specification(*before.owner) || is_specification(*after.owner)) {
      std::vector<RuleChange> pairs = diff_with_specification(versions, named, comparison_options(), budget);
      return {{std::move(pairs), versions, entries, mode(), is_verbose_}, engine, budget.deadline()};
    }
    std::vector<RuleChange> changes =
        diff_grammars(versions, named, comparison_options(), budget, ProgressLine().callback());
    add_trees(versions, changes, comparison_options(), budget, ProgressLine().callback());
    TimeChanges time = diff_time(versions, changes, budget);
    return {{std::move(changes), versions, entries, mode(), is_verbose_, std::move(time)},
engine, budget.deadline()};
  }

  ExitCode run() override {
    settle_mode({old_, new_});
    const Result result = within_limits([&](Budget& budget) { return analyse(budget); });
    const std::vector<RuleChange>& changes = result.review.changes;
    if (wants_json()) {
      Json rules = Json::array();
      for (const RuleChange& change : changes)
        rules.push(change_json(change, comparison_options()));
      Json object = Json::object({{"schema", kSchema}, {"mode", mode_name()}});
      object.set("rules", std::move(rules));
      object.set("exponential_time", time_json(result.review));
      add_engine(object, result.engine);
      add_deadline(object, result.deadline);
      print_json(object);
    } else if (format_ == ReviewFormat::text) {
      print(review_as_text(result.review));
    } else {
      print((format_ == ReviewFormat::github ? review_as_annotations
                                             : review_as_markdown)(result.review));
    }
    report_deadline(result.deadline);
    const bool by_trees = comparison_options().trees;
    const auto any = [&](std::string_view name) {
      const auto is_it = [&](const auto& rules) {
        const std::optional<Verdict>& verdict = by_trees ? rules.tree : rules.verdict;
        return verdict && name_of(*verdict) == name;
      };
      return std::ranges::any_of(changes, [&](const RuleChange& change) {
        return is_it(change) || (change.moved_start && is_it(*change.moved_start));
      });
    };
    if (any("different")) return ExitCode::finding;
    return any("unknown") ? ExitCode::unknown : ExitCode::success;
  }

  std::string old_;
  std::string new_;
  ReviewFormat format_ = ReviewFormat::text;
  bool is_verbose_ = false;
};

}  // namespace

CommandEntry diff_command() {
  return {"diff", "Compare two versions of a grammar, rule by rule",
          std::make_unique<DiffCommand>()};
}

}  // namespace lpeg::cli
