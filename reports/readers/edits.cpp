#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"
#include "fuzz/checks/plain_run.h"
#include "generate/inputs.h"
#include "proofs/diff/diff.h"
#include "reports/readers/requests.h"

namespace lpeg::readers {
namespace {

/// A verdict on one rule, under one definition of its code. It has a request for the old file and
/// one for the new.
struct Claim {
  std::size_t edit;
  std::string rule;
  bool is_equivalent;
  bool is_unchanged = false;
  bool is_on_trees = false;
  std::vector<Text> inputs{};
  std::optional<Json> code{};  ///< As in reports/adapters/stand_ins.mjs.
};

/// Those under which the verdict claims to hold.
std::vector<Json> definitions_for(const Verdict& verdict) {
  const auto* found = std::get_if<Different>(&verdict);
  if (found != nullptr && !found->answers.empty()) {
    Json answers = Json::object();
    for (const auto& [code, answer] : found->answers) {
      std::string between_braces = encode(code.substr(1, code.size() - 2));
      std::erase_if(between_braces, [](char c) { return c == ' ' || c == '\n' || c == '\t'; });
      answers.set(between_braces, answer.holds);
    }
    return {Json::object({{"answers", answers}})};
  }
  std::vector<Json> definitions;
  for (const int seed : {1, 2, 3, 4}) {
    const bool is_stateful = seed > 1 && assumptions_of(verdict).empty();
    definitions.push_back(Json::object({{"seed", seed}, {"stateful", is_stateful}}));
  }
  return definitions;
}

/// Whether an engine without a cache would backtrack for long.
bool is_slow(const Operand& rule, const Text& input) {
  if (!is_modelled(rule.rule_class())) return false;
  Budget budget = Budget::of_steps(20'000);
  return !limit_met([&] { fuzz::run_plainly(rule, input, {}, budget); }).empty();
}

class EditTrial {
 public:
  EditTrial(const Subject& subject, const std::vector<Edit>& edits, const EquivOptions& options)
      : subject_(subject), edits_(edits), options_(options) {}

  Outcome run() && {
    for (std::size_t i = 0; i < edits_.size(); ++i) add_edit(i);
    // An adapter is quickest if the requests for one file are neighbours.
    std::array<std::vector<conform::Answer>, 2> answers;
    for (const std::size_t side : {0U, 1U}) {
      std::vector<conform::Request> requests;
      requests.reserve(claims_.size());
      for (const Claim& claim : claims_) {
        requests.push_back(
            request_for(subject_, edits_[claim.edit].at(side), claim.rule, claim.inputs));
        if (claim.code) requests.back().fields.set("code", *claim.code);
        if (claim.is_on_trees) requests.back().fields.set("trees", true);
      }
      answers.at(side) = conform::Adapter{subject_.command}.ask(requests);
    }
    for (std::size_t i = 0; i < claims_.size(); ++i)
      judge(claims_[i], answers[0][i], answers[1][i]);
    outcome_.files = judged_.size();
    outcome_.refused = edits_.size() - judged_.size();
    return std::move(outcome_);
  }

 private:
  void add_edit(std::size_t edit) {
    Versions versions;
    try {
      versions = {read_start(subject_, edits_[edit][0]).owner,
                  read_start(subject_, edits_[edit][1]).owner};
    } catch (const InputError&) {
      return;  // The other trial finds out whether the engine takes such a file.
    }
    Budget budget;
    const bool runs_own_code = edits_[edit][0].runs_own_code;
    options_.assume_pure = !runs_own_code;
    std::vector<RuleChange> changes = compare_versions(versions, {}, options_, budget);
    for (const RuleChange& change : changes) {
      if (!change.verdict) continue;
      const RulePair pair{*change.old_rule, *change.new_rule};
      const auto* found = std::get_if<Different>(&change.tree.value());
      const bool is_proved = std::holds_alternative<Equivalent>(*change.tree);
      // Real code may make the same of different trees.
      if (is_proved ||
          (found != nullptr && !found->consumes_otherwise(options_.mode) && !runs_own_code))
        add_claims(edit, versions, pair, *change.tree, /*is_on_trees=*/true);
      // The claim on the trees holds that on the lengths.
      if (!is_proved || assumptions_of(*change.tree) != assumptions_of(*change.verdict))
        add_claims(edit, versions, pair, *change.verdict);
      if (change.whole_input && !change.moved_start)
        add_claims(edit, versions, pair, *change.whole_input);
    }
  }

  std::vector<Text> inputs_against(const Versions& versions, RulePair pair, bool is_unchanged) {
    std::vector<Text> inputs = all_inputs(U"ab ", is_unchanged ? 4 : 3);
    const std::array rules{versions.left_of(pair), versions.right_of(pair)};
    for (const Operand& rule : rules) {
      if (is_modelled(rule.rule_class()))
        std::ranges::copy(inputs_for(rule, 15, random_), std::back_inserter(inputs));
    }
    std::erase_if(inputs, [&](const Text& input) {
      // If only one side panics, the engine shall show it.
      return std::ranges::any_of(rules,
                                 [&](const Operand& rule) { return is_slow(rule, input); }) ||
             (panics(rules[0], input) && panics(rules[1], input));
    });
    return inputs;
  }

  void add_claims(std::size_t edit, const Versions& versions, RulePair pair, const Verdict& verdict,
                  bool is_on_trees = false) {
    const auto* proof = std::get_if<Equivalent>(&verdict);
    Claim claim{edit, versions.right->grammar()[pair.right].name, proof != nullptr,
                proof != nullptr && proof->unchanged, is_on_trees};
    if (proof != nullptr) claim.inputs = inputs_against(versions, pair, claim.is_unchanged);
    if (const auto* found = std::get_if<Different>(&verdict)) {
      claim.inputs = {found->alphabet == Alphabet::utf16 ? from_utf16(found->witness)
                                                         : found->witness};
    }
    if (claim.inputs.empty()) return;
    if (edits_[edit][0].runs_own_code) {
      if (!assumptions_of(verdict).empty()) return;
      claim.code = Json::object({{"own", true}});
    }
    if (claim.code || versions.worst_class(pair) != RuleClass::coded)
      return claims_.push_back(std::move(claim));
    for (const Json& code : definitions_for(verdict)) {
      claim.code = code;
      claims_.push_back(claim);
    }
  }

  void judge(const Claim& claim, const conform::Answer& before, const conform::Answer& after) {
    const auto either = [&](conform::Status status) {
      return before.status == status || after.status == status;
    };
    const auto differs = [&](const std::string& what) {
      const auto& [old_file, new_file] = edits_[claim.edit];
      const std::string code = claim.code ? ", with the code " + claim.code->dump() : "";
      outcome_.differences.push_back(describe_difference(old_file, claim.rule, what + code) +
                                     describe_difference(new_file, claim.rule, "it became"));
    };
    // An edit may have left another rule ill-formed, and then the engine refuses the file.
    if (either(conform::Status::unsupported)) return;
    // A rule that we cannot run may loop for ever, or make the engine panic on an empty stack.
    if (either(conform::Status::timeout) ||
        (claim.is_unchanged && before.status == conform::Status::crash &&
         after.status == conform::Status::crash)) {
      outcome_.unfinished.push_back(
          describe_difference(edits_[claim.edit][0], claim.rule, before.message + after.message));
      return;
    }
    if (either(conform::Status::crash))
      return differs("it failed: " + before.message + after.message);
    judged_.insert(claim.edit);
    if (claim.is_on_trees && before.trees.empty() && !claim.is_equivalent) return;
    count(claim, before);
    std::size_t at = 0;
    while (at < claim.inputs.size() && before.consumed[at] == after.consumed[at] &&
           (!claim.is_on_trees || before.trees.empty() || before.trees[at] == after.trees.at(at)))
      ++at;
    const std::string what = claim.is_on_trees ? "trees" : "lengths";
    if (!claim.is_equivalent && at == claim.inputs.size())
      differs(
          fmt::format("the engine's {} do not differ on {}", what, quote(claim.inputs.front())));
    if (claim.is_equivalent && at < claim.inputs.size())
      differs(fmt::format("we say equivalent in {}, and the engine tells them apart on {}", what,
                          quote(claim.inputs[at])));
  }

  void count(const Claim& claim, const conform::Answer& answer) {
    const bool is_tree_witness = claim.is_on_trees && !claim.is_equivalent;
    const bool is_new = counted_.emplace(claim.edit, claim.rule, is_tree_witness).second;
    if (!claim.is_equivalent) {
      if (is_new) ++(is_tree_witness ? outcome_.tree_witnesses : outcome_.witnesses);
      return;
    }
    if (is_new) ++outcome_.rules;
    if (is_new && claim.is_unchanged) ++outcome_.unsupported;
    const auto matches = static_cast<std::size_t>(std::ranges::count_if(
        answer.consumed, [](std::optional<double> length) { return length.has_value(); }));
    outcome_.inputs += claim.inputs.size();
    outcome_.matches += matches;
    if (!answer.trees.empty()) outcome_.trees += matches;
  }

  const Subject& subject_;
  const std::vector<Edit>& edits_;
  EquivOptions options_;
  std::mt19937_64 random_{1};
  std::vector<Claim> claims_;
  std::set<std::size_t> judged_;
  std::set<std::tuple<std::size_t, std::string, bool>> counted_;
  Outcome outcome_;
};

}  // namespace

Outcome compare_edits(const Subject& subject, const std::vector<Edit>& edits,
                      const EquivOptions& options) {
  return EditTrial(subject, edits, options).run();
}

}  // namespace lpeg::readers
