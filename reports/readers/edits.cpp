#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"
#include "fuzz/generate/dialects.h"
#include "generate/inputs.h"
#include "proofs/diff/diff.h"
#include "reports/readers/requests.h"

namespace lpeg::readers {
namespace {

/// A verdict on one rule. It has a request for the old file and one for the new.
struct Claim {
  std::size_t edit;
  std::string rule;
  bool is_equivalent;
  bool is_unchanged = false;
  std::vector<Text> inputs{};
};

class EditTrial {
 public:
  EditTrial(const Subject& subject, std::uint64_t seed) : subject_(subject), random_(seed) {}

  void add_edit() {
    Choices choices = Choices::drawn_from(random_, fuzz::kChoicesForAFile);
    const fuzz::Purity purity = choices.one_in(4) ? fuzz::Purity::impure : fuzz::Purity::pure;
    const fuzz::Sketch sketch = fuzz::draw_file(choices, subject_.options().dialect, purity);
    const std::string name = fmt::format("edit {}", edits_.size());
    const auto& files = edits_.emplace_back(
        std::array{File{name, sketch.text()}, File{name, sketch.edited(choices).text()}});
    Versions versions;
    try {
      versions = {read_start(subject_, files[0]).owner, read_start(subject_, files[1]).owner};
    } catch (const InputError&) {
      return;  // The other trial finds out whether the engine takes such a file.
    }
    Budget budget({.max_states = 20'000, .max_memory_mib = 64, .timeout_seconds = 10});
    for (const RuleChange& change : diff_grammars(
             versions, {}, {.check_certificate = false, .searches_by_length = false}, budget)) {
      if (change.verdict) add_claim(versions, change);
    }
  }

  Outcome run() && {
    // An adapter is quickest if the requests for one file are neighbours.
    std::array<std::vector<conform::Answer>, 2> answers;
    for (const std::size_t side : {0U, 1U}) {
      std::vector<conform::Request> requests;
      requests.reserve(claims_.size());
      for (const Claim& claim : claims_)
        requests.push_back(
            request_for(subject_, edits_[claim.edit].at(side), claim.rule, claim.inputs));
      answers.at(side) = conform::Adapter{subject_.command}.ask(requests);
    }
    for (std::size_t i = 0; i < claims_.size(); ++i)
      judge(claims_[i], answers[0][i], answers[1][i]);
    outcome_.files = judged_.size();
    outcome_.refused = edits_.size() - judged_.size();
    return std::move(outcome_);
  }

 private:
  void add_claim(const Versions& versions, const RuleChange& change) {
    Claim claim{edits_.size() - 1, change.name,
                std::holds_alternative<Equivalent>(*change.verdict)};
    if (const auto* found = std::get_if<Different>(&*change.verdict)) {
      claim.inputs = {found->alphabet == Alphabet::utf16 ? from_utf16(found->witness)
                                                         : found->witness};
    } else if (claim.is_equivalent) {
      claim.is_unchanged = std::get<Equivalent>(*change.verdict).unchanged;
      claim.inputs = all_inputs(U"ab ", claim.is_unchanged ? 4 : 3);
      const RulePair pair{*change.old_rule, *change.new_rule};
      for (const Operand& rule : {versions.left_of(pair), versions.right_of(pair)}) {
        if (rule.rule_class() <= RuleClass::recursive)
          std::ranges::copy(inputs_for(rule, 15, random_), std::back_inserter(claim.inputs));
      }
    }
    if (!claim.inputs.empty()) claims_.push_back(std::move(claim));
  }

  void judge(const Claim& claim, const conform::Answer& before, const conform::Answer& after) {
    const auto either = [&](conform::Status status) {
      return before.status == status || after.status == status;
    };
    const auto differs = [&](const std::string& what) {
      const auto& [old_file, new_file] = edits_[claim.edit];
      outcome_.differences.push_back(describe_difference(old_file, claim.rule, what) + "became\n" +
                                     new_file.text);
    };
    // An edit may have left another rule ill-formed, and then the engine refuses the file.
    if (either(conform::Status::unsupported)) return;
    // A rule that we cannot run may loop for ever, or make the engine panic on an empty stack.
    if (either(conform::Status::timeout) ||
        (claim.is_unchanged && either(conform::Status::crash))) {
      outcome_.unfinished.push_back(
          describe_difference(edits_[claim.edit][0], claim.rule, before.message + after.message));
      return;
    }
    if (either(conform::Status::crash))
      return differs("it failed: " + before.message + after.message);
    judged_.insert(claim.edit);
    const auto at = std::ranges::mismatch(before.consumed, after.consumed).in1;
    if (!claim.is_equivalent) {
      if (at == before.consumed.end())
        differs("the engine does not confirm the witness " + quote(claim.inputs.front()));
      return;
    }
    ++outcome_.rules;
    if (claim.is_unchanged) ++outcome_.unsupported;
    outcome_.inputs += claim.inputs.size();
    outcome_.matches += static_cast<std::size_t>(std::ranges::count_if(
        before.consumed, [](std::optional<double> length) { return length.has_value(); }));
    if (at != before.consumed.end()) {
      differs("we say equivalent, and the engine tells them apart on " +
              quote(claim.inputs[static_cast<std::size_t>(at - before.consumed.begin())]));
    }
  }

  const Subject& subject_;
  std::mt19937_64 random_;
  std::vector<std::array<File, 2>> edits_;
  std::vector<Claim> claims_;
  std::set<std::size_t> judged_;
  Outcome outcome_;
};

}  // namespace

Outcome compare_edits(const Subject& subject, std::size_t count, std::uint64_t seed) {
  EditTrial trial(subject, seed);
  while (count-- > 0) trial.add_edit();
  return std::move(trial).run();
}

}  // namespace lpeg::readers
