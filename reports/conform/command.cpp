#include "reports/conform/command.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include "engine/base/files.h"
#include "engine/base/spelling.h"
#include "reports/conform/confirm.h"
#include "reports/conform/pages.h"
#include "reports/conform/runner.h"

namespace lpeg::conform {
namespace {

/// Words with commas between them, indented, in lines of moderate length.
std::string wrapped_list(const std::vector<std::string>& words) {
  constexpr std::size_t kWidth = 100;
  std::string text;
  std::string line = " ";
  for (const std::string& word : words) {
    if (line.size() > 1 && line.size() + word.size() + 2 > kWidth)
      text += std::exchange(line, " ") + '\n';
    line += ' ' + word + ',';
  }
  line.pop_back();
  return text + line;
}

std::vector<Engine> chosen_engines(const Invocation& request) {
  std::vector<Engine> known = known_engines(request.adapter_folder, request.tool_version,
                                            request.adapter.seconds_per_request);
  if (request.engines.empty() && request.adapter.command.empty()) {
    std::erase_if(known, [](const Engine& engine) { return !engine.by_default; });
    return known;
  }
  std::vector<std::string_view> labels(known.size());
  std::ranges::transform(known, labels.begin(), &Engine::label);
  std::vector<Engine> chosen;
  for (const std::string& name :
       std::vector<std::string>(absl::StrSplit(request.engines, ',', absl::SkipEmpty()))) {
    if (name == "all") {
      chosen.insert(chosen.end(), known.begin(), known.end());
      continue;
    }
    const auto found = std::ranges::find(known, name, &Engine::label);
    if (found == known.end()) {
      fail_usage(fmt::format("there is no engine '{}'{}\nThe engines are:\n{}", displayable(name),
                             did_you_mean(name, labels),
                             wrapped_list({labels.begin(), labels.end()})));
    }
    chosen.push_back(*found);
  }
  if (!request.adapter.command.empty())
    chosen.push_back(adapter_engine(request.adapter.command, request.adapter));
  if (chosen.empty()) fail_usage("--engines names no engine");
  return chosen;
}

SuiteOptions suite_options(const Invocation& request) {
  constexpr std::size_t kLargestSeed = 0xFFFFFFFF;
  constexpr std::size_t kMostGrammars = 100'000;
  if (request.suite.seed > kLargestSeed)
    fail_usage(fmt::format("--seed is at most {}", kLargestSeed));
  if (request.suite.random > kMostGrammars)
    fail_usage(fmt::format("--random is at most {}; use more seeds", kMostGrammars));
  SuiteOptions suite = request.suite;
  const std::vector<std::string> halves = absl::StrSplit(request.shard, '/');
  if (halves.size() != 2 || !absl::SimpleAtoi(halves[0], &suite.shard) ||
      !absl::SimpleAtoi(halves[1], &suite.shards) || suite.shard == 0 ||
      suite.shard > suite.shards) {
    fail_usage(
        fmt::format("--shard: '{}' is not I/N with I from 1 to N", displayable(request.shard)));
  }
  return suite;
}

}  // namespace

Report run_invocation(const Invocation& request, const Progress& progress) {
  Report report{.tool_version = request.tool_version,
                .command = fmt::format("lpeg-verify conform --seed {} --random {}",
                                       request.suite.seed, request.suite.random),
                .suite = suite_options(request)};
  if (!request.engines.empty()) report.command += " --engines " + shell_word(request.engines);
  if (!request.adapter.command.empty())
    report.command += " --adapter " + shell_word(request.adapter.command);
  if (request.adapter.seconds_per_request != Adapter().seconds_per_request)
    report.command += fmt::format(" --timeout {}", request.adapter.seconds_per_request);
  if (request.confirms) report.command += " --confirm";
  for (const Engine& engine : chosen_engines(request)) {
    report.engines.push_back(test_engine(engine, report.suite, progress));
    if (request.confirms) confirm_disagreements(report.engines.back());
  }
  return report;
}

std::string to_text(const Report& report, const Report& baseline) {
  std::string text;
  for (const EngineReport& engine : report.engines) {
    text += fmt::format(
        "{}: {}\n", displayable(engine.title()),
        engine.not_run ? "not run: " + displayable(*engine.not_run) : engine.total().summary());
    if (engine.untried() > 0)
      text += fmt::format("  The adapter was given up, and {} of these were not tried.\n",
                          engine.untried());
    for (const Departure& item : engine.disagreements) {
      text += fmt::format("  {}{}\n    {} {}\n", displayable(shown_grammar(item)),
                          baseline.has(engine.name, item) ? " (in the baseline)" : "",
                          displayable(finding_of(engine, item)), evidence_for(item));
    }
  }
  return text;
}

void write_pages(const Report& report, const std::string& claims_html, const std::string& folder) {
  const std::string html = to_html(report, claims_html);
  write_file(folder + "/conformance.json", report.to_json().pretty());
  write_file(folder + "/conformance.md", to_markdown(report));
  write_file(folder + "/conformance.xml", to_junit(report));
  write_file(folder + "/index.html", html);
}

}  // namespace lpeg::conform
