// The result of `diff` as JSON.
#include "render/findings.h"
#include "render/review.h"
#include "render/verdicts.h"

namespace lpeg::render {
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
  if (!change.edited_code.empty()) entry.set("edited_code", array_of(change.edited_code));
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

Json refusals_json(const Review& review) {
  Json all = Json::array();
  for (const bool is_new : {true, false}) {
    const Source& source =
        (is_new ? review.versions.right : review.versions.left)->grammar().source();
    for (const Refusal& refusal : is_new ? review.new_refusals : review.old_refusals) {
      const Position at = source.position(refusal.span.begin);
      all.push(Json::object({{"version", is_new ? "new" : "old"},
                             {"file", source.part_at(refusal.span.begin).name},
                             {"line", at.line},
                             {"column", at.column},
                             {"message", refusal.cause}}));
    }
  }
  return all;
}

}  // namespace

void add_review(Json& object, const Review& review) {
  if (!review.new_refusals.empty() || !review.old_refusals.empty())
    object.set("refusals", refusals_json(review));
  Json rules = Json::array();
  for (const RuleChange& change : review.changes) rules.push(change_json(change, review.options));
  object.set("mode", mode_name(review.options));
  object.set("rules", std::move(rules));
  object.set("exponential_time", time_json(review));
  add_engine(object,
             engine_names(review.versions.left->grammar(), review.versions.right->grammar()));
  add_deadline(object, review.deadline);
}

}  // namespace lpeg::render
