#include <fmt/format.h>

#include <algorithm>

#include "reports/readers/requests.h"
#include "testing/support.h"
#include "testing/trees.h"

namespace lpeg::readers {
namespace {

/// One request: a rule that we can run, or a file that we have refused.
struct Asked {
  std::size_t file;
  std::string rule;
  std::vector<std::optional<double>> ours{};
  std::string refusal{};
  std::vector<std::string> trees{};  // None if they are not modelled.
};

/// Of a file that we cannot read: the first word that opens a line and stands before `=` or `<-`.
std::string first_name(const std::string& text) {
  for (const std::string& line : testing::lines_of(text)) {
    const std::size_t end = line.find_first_of(" =<");
    const std::size_t sign = line.find_first_not_of(' ', end);
    if (is_word(static_cast<Symbol>(line[0])) && sign != std::string::npos &&
        (line[sign] == '=' || line[sign] == '<'))
      return line.substr(0, end);
  }
  return "r0";
}

Asked our_results(std::size_t file, const Operand& rule, const Operand& marked,
                  const std::vector<Text>& inputs) {
  Asked asked{file, rule.grammar()[rule.rule].name};
  for (const Text& input : inputs) {
    asked.ours.push_back(our_length(rule, input));
    if (!is_runnable(marked.rule_class())) continue;
    const bool has_units = rule.grammar().alphabet() == Alphabet::utf16;
    asked.trees.push_back(testing::tree_line(marked, has_units ? to_utf16(input) : input));
  }
  return asked;
}

class LengthTrial {
 public:
  LengthTrial(const Subject& subject, const std::vector<File>& files)
      : subject_(subject), files_(files), unsupported_(files.size()), is_taken_(files.size()) {}

  Outcome run() && {
    for (std::size_t i = 0; i < files_.size(); ++i) add_file(i);
    const std::vector<conform::Answer> answers = conform::Adapter{subject_.command}.ask(requests_);
    for (std::size_t i = 0; i < answers.size(); ++i) judge(asked_[i], requests_[i], answers[i]);
    for (std::size_t i = 0; i < files_.size(); ++i) {
      ++(is_taken_[i] ? outcome_.files : outcome_.refused);
      if (is_taken_[i]) outcome_.unsupported += unsupported_[i];
    }
    return std::move(outcome_);
  }

 private:
  void ask(Asked asked, std::vector<Text> inputs) {
    requests_.push_back(request_for(subject_, files_[asked.file], asked.rule, std::move(inputs)));
    if (!asked.trees.empty()) requests_.back().fields.set("trees", true);
    asked_.push_back(std::move(asked));
  }

  void add_file(std::size_t index) {
    if (const std::string refusal = our_refusal(subject_, files_[index]); !refusal.empty())
      return ask({index, first_name(files_[index].text), {}, refusal}, {U""});
    const Operand start = read_start(subject_, files_[index]);
    // The inputs must not come only from what we take the engine to do.
    LoadOptions as_written = subject_.options();
    as_written.as_written = true;
    Budget budget;
    const auto text =
        Operand::start_of(read_grammar("", files_[index].text, as_written, budget)).owner;

    const auto marked = start.with_marks().owner;
    const std::size_t before = asked_.size();
    for (const RuleId rule : start.grammar().definitions()) {
      const Operand operand{start.owner, rule};
      const std::string& name = start.grammar()[rule].name;
      if (operand.rule_class() == RuleClass::coded ||
          operand.rule_class() == RuleClass::unsupported)
        ++unsupported_[index];
      if (!is_runnable(operand.rule_class())) continue;
      std::vector<Text> inputs = inputs_for(operand, 20, random_);
      if (const Operand written{text, text->grammar().find(name).value()};
          is_runnable(written.rule_class()))
        std::ranges::copy(inputs_for(written, 20, random_), std::back_inserter(inputs));
      std::ranges::sort(inputs);
      inputs.erase(std::ranges::unique(inputs).begin(), inputs.end());
      std::erase_if(inputs, [&](const Text& input) { return panics(operand, input); });
      if (inputs.empty()) continue;
      const Operand with_marks{marked, marked->grammar()[rule].marked.value()};
      Asked asked = our_results(index, operand, with_marks, inputs);
      ask(std::move(asked), std::move(inputs));
    }
    // Only to learn whether the engine takes the file.
    if (asked_.size() == before) ask({index, start.grammar()[start.rule].name}, {U""});
  }

  void judge(const Asked& asked, const conform::Request& request, const conform::Answer& answer) {
    const auto differs = [&](const std::string& what) {
      outcome_.differences.push_back(describe_difference(files_[asked.file], asked.rule, what));
    };
    if (answer.status == conform::Status::unsupported) return;
    is_taken_[asked.file] = true;
    if (answer.status == conform::Status::timeout && answer.tried) {
      outcome_.unfinished.push_back(
          describe_difference(files_[asked.file], asked.rule, "timed out"));
      return;
    }
    if (asked.ours.empty() && asked.refusal.empty()) return;
    if (answer.status != conform::Status::answered) return differs("it failed: " + answer.message);
    if (!asked.refusal.empty()) return differs("the engine takes it, and we say " + asked.refusal);
    ++outcome_.rules;
    outcome_.inputs += request.inputs.size();
    Json results = Json::array();
    for (std::size_t i = 0; i < request.inputs.size(); ++i) {
      if (answer.consumed[i]) ++outcome_.matches;
      results.push(Json::array({request.inputs[i], answer.consumed[i]}));
    }
    outcome_.answers.push_back(
        Json::object({{"file", asked.file}, {"rule", asked.rule}, {"consumed", results}}));
    for (std::size_t i = 0; i < answer.trees.size() && answer.consumed == asked.ours; ++i) {
      if (answer.consumed[i]) ++outcome_.trees;
      if (answer.trees[i] == asked.trees[i]) continue;
      return differs(fmt::format("on {}, the engine's tree is {} and ours {}",
                                 quote(request.inputs[i]), answer.trees[i], asked.trees[i]));
    }
    const auto [theirs, ours] = std::ranges::mismatch(answer.consumed, asked.ours);
    if (ours == asked.ours.end()) return;
    differs(fmt::format("on {}, the engine gives {} and we {}",
                        quote(request.inputs[static_cast<std::size_t>(ours - asked.ours.begin())]),
                        Json(*theirs).dump(), Json(*ours).dump()));
  }

  const Subject& subject_;
  const std::vector<File>& files_;
  std::vector<std::size_t> unsupported_;
  std::vector<bool> is_taken_;
  std::vector<Asked> asked_;
  std::vector<conform::Request> requests_;
  std::mt19937_64 random_{1};
  Outcome outcome_;
};

}  // namespace

Outcome compare_lengths(const Subject& subject, const std::vector<File>& files) {
  return LengthTrial(subject, files).run();
}

}  // namespace lpeg::readers
