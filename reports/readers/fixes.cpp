// Has the engine run each file before and after each of its fixes.
#include <fmt/format.h>

#include "fuzz/generate/faulty.h"
#include "generate/inputs.h"
#include "inputs/parses.h"
#include "lint/fix.h"
#include "reports/readers/requests.h"

namespace lpeg::readers {
namespace {

struct TriedFix {
  Edit versions;
  Fix fix;
  std::vector<std::string> entries;
  std::vector<Text>
      inputs;  ///< The first is the one that it changes, and the second one that it rejects.
};

constexpr std::array kFaultyRules{"r0", "r1", "r2"};

void add_fixes_of(const Subject& subject, const File& file, std::mt19937_64& random,
                  std::vector<TriedFix>& tried) {
  Budget budget;
  const DocumentPtr document = read_document(file.name, file.text, subject.options(), budget);
  const LintOptions options{.check_certificates = false};
  LintedFile linted{document, lint(document, options, budget)};
  find_fixes(linted, options, budget);
  for (const std::optional<Fix>& fix : linted.fixes) {
    if (!fix) continue;
    TriedFix one{{file, File{file.name, encode(document->source().edited(fix->edits).text())}},
                 *fix,
                 {},
                 {fix->changed_input.value_or(U""), fix->rejected_input.value_or(U"")}};
    for (const RuleId entry : linted.report.entries)
      one.entries.push_back(document->grammar()[entry].name);
    std::ranges::copy(all_inputs(U"ab", 4), std::back_inserter(one.inputs));
    std::ranges::copy(inputs_for(read_start(subject, file), 40, random),
                      std::back_inserter(one.inputs));
    // The engine has no cache.
    const std::array starts{read_start(subject, one.versions[0]),
                            read_start(subject, one.versions[1])};
    const auto is_slow = [&](const Text& input) {
      return std::ranges::any_of(starts, [&](const Operand& start) {
        return std::ranges::any_of(start.grammar().definitions(), [&](RuleId rule) {
          return try_expr(start.grammar(), start.grammar().body_of(rule), input, budget).calls >
                 2000;
        });
      });
    };
    one.inputs.erase(std::remove_if(one.inputs.begin() + 2, one.inputs.end(), is_slow),
                     one.inputs.end());
    tried.push_back(std::move(one));
  }
}

/// What the engine contradicts, or "". There is an answer for each of kFaultyRules.
std::string broken_promise(const TriedFix& tried, std::span<const conform::Answer> before,
                           std::span<const conform::Answer> after) {
  bool changes_it = false;
  bool rejects_it = false;
  for (std::size_t rule = 0; rule < kFaultyRules.size(); ++rule) {
    const bool is_entry = std::ranges::count(tried.entries, kFaultyRules.at(rule)) > 0;
    if (after[rule].consumed.size() != tried.inputs.size())
      return "it does not run: " + after[rule].message;
    for (std::size_t i = 0; i < tried.inputs.size(); ++i) {
      const auto whole = static_cast<double>(tried.inputs[i].size());
      const bool differs = before[rule].consumed[i] != after[rule].consumed[i] ||
                           before[rule].trees.at(i) != after[rule].trees.at(i);
      const bool is_lost =
          is_entry && before[rule].consumed[i] == whole && after[rule].consumed[i] != whole;
      if (tried.fix.is_safe() ? differs : is_lost && !tried.fix.rejected_input)
        return fmt::format("{} has changed on {}", kFaultyRules.at(rule), quote(tried.inputs[i]));
      changes_it |= i == 0 && differs;
      rejects_it |= i == 1 && (is_lost || (differs && !after[rule].consumed[i]));
    }
  }
  const bool is_as_said =
      (tried.fix.is_safe() || changes_it) && (!tried.fix.rejected_input || rejects_it);
  return is_as_said ? "" : "it is not so that " + tried.fix.change;
}

}  // namespace

Outcome compare_fixes(const Subject& subject, std::size_t count, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  std::vector<TriedFix> tried;
  for (std::size_t i = 0; tried.size() < count && i < 20 * count; ++i) {
    Choices choices = Choices::drawn_from(random);
    add_fixes_of(subject,
                 {fmt::format("file {}", i),
                  fuzz::draw_faulty_file(choices, subject.dialect.starts_with("pest"))},
                 random, tried);
  }
  std::array<std::vector<conform::Answer>, 2> answers;
  for (const std::size_t side : {0U, 1U}) {
    std::vector<conform::Request> requests;
    for (const TriedFix& one : tried) {
      for (const char* rule : kFaultyRules) {
        requests.push_back(request_for(subject, one.versions.at(side), rule, one.inputs));
        requests.back().fields.set("trees", true);
      }
    }
    answers.at(side) = conform::Adapter{subject.command}.ask(requests);
  }
  Outcome outcome;
  for (std::size_t i = 0; i < tried.size(); ++i) {
    const TriedFix& one = tried[i];
    const auto before = std::span(answers[0]).subspan(i * kFaultyRules.size(), kFaultyRules.size());
    if (std::ranges::any_of(
            before, [](const conform::Answer& answer) { return answer.consumed.empty(); })) {
      ++outcome.refused;
      continue;
    }
    ++outcome.files;
    ++(one.fix.is_safe() ? outcome.rules : outcome.witnesses);
    for (const conform::Answer& answer : before) {
      outcome.inputs += one.inputs.size();
      outcome.matches += one.inputs.size() - static_cast<std::size_t>(std::ranges::count(
                                                 answer.consumed, std::optional<double>()));
    }
    const std::string broken =
        broken_promise(one, before, std::span(answers[1]).subspan(i * kFaultyRules.size()));
    if (!broken.empty())
      outcome.differences.push_back(
          describe_difference(one.versions[0], "r0", one.fix.title + ": " + broken) +
          "It became\n" + one.versions[1].text);
  }
  return outcome;
}

}  // namespace lpeg::readers
