#include "cli/comparing.h"

#include <algorithm>

#include "cli/findings.h"
#include "cli/progress.h"
#include "cli/verdicts.h"
#include "engine/grammar/entries.h"

namespace lpeg::cli {
namespace {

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
      all.push(
          Json::object({{"change", is_new ? "added" : "removed"},
                        {"rule", fork.rule},
                        {"line", grammar.source().position(fork.place.begin).line},
                        {"entry", fork.pump.entry},
                        {"example", json_text(fork.pump.input(fork.levels), grammar.alphabet())},
                        {"pump", pump_json(fork.pump, grammar.alphabet())}}));
    }
  }
  return all;
}

/// Those that must be well-formed.
std::vector<RuleId> sure_starts(const Selection& version, const std::vector<std::string>& names) {
  std::vector<RuleId> rules = rules_named(version.owner->grammar(), names);
  if (version.named) rules.push_back(*version.named);
  if (!rules.empty()) return rules;
  const std::optional<RuleId> usual = default_start(version.owner->grammar());
  return usual ? std::vector{*usual} : start_rules(*version.owner);
}

}  // namespace

std::vector<RuleId> rules_named(const Grammar& grammar, const std::vector<std::string>& names) {
  std::vector<RuleId> rules;
  for (const std::string& name : names) {
    if (const std::optional<RuleId> rule = grammar.find(name)) rules.push_back(*rule);
  }
  return rules;
}

void require_well_formed(const Selection& version, const std::vector<std::string>& starts) {
  for (const RuleId start : sure_starts(version, starts))
    Operand{version.owner, start}.require(is_well_formed);
}

Review review_of(const Selection& before, const Selection& after, const DiffRequest& request,
                 Budget& budget) {
  const Versions versions{before.owner, after.owner};
  const NamedStarts named{before.named, after.named,
                          rules_named(after.owner->grammar(), request.starts)};
  for (const Selection& version : {before, after}) require_well_formed(version, request.starts);
  const std::optional<RuleId> usual = default_start(after.owner->grammar());
  Entries entries = usual && start_rules(*after.owner) == std::vector{*usual}
                        ? Entries::engines_default
                        : Entries::guessed;
  if (named.old_rule || named.new_rule || !named.more.empty()) entries = Entries::named;
  Review review{{}, versions, entries, request.options.mode, request.is_verbose};
  if (review.has_specification()) {
    review.changes = diff_with_specification(versions, named, request.options, budget);
    return review;
  }
  review.changes =
      diff_grammars(versions, named, request.options, budget, ProgressLine().callback());
  add_trees(versions, review.changes, request.options, budget, ProgressLine().callback());
  review.time = diff_time(versions, review.changes, budget);
  return review;
}

void add_review(Json& object, const Review& review, const EquivOptions& options) {
  Json rules = Json::array();
  for (const RuleChange& change : review.changes) rules.push(change_json(change, options));
  object.set("mode", options.trees ? "tree" : name_of(options.mode));
  object.set("rules", std::move(rules));
  object.set("exponential_time", time_json(review));
  add_engine(object,
             engine_names(review.versions.left->grammar(), review.versions.right->grammar()));
}

ExitCode exit_code_of(const Review& review, bool by_trees) {
  const auto any = [&](std::string_view name) {
    const auto is_it = [&](const auto& rules) {
      const std::optional<Verdict>& verdict = by_trees ? rules.tree : rules.verdict;
      return verdict && name_of(*verdict) == name;
    };
    return std::ranges::any_of(review.changes, [&](const RuleChange& change) {
      return is_it(change) || (change.moved_start && is_it(*change.moved_start));
    });
  };
  if (any("different")) return ExitCode::finding;
  return any("unknown") ? ExitCode::unknown : ExitCode::success;
}

}  // namespace lpeg::cli
