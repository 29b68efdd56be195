// Runs the trials of reports/readers/trial.h, and prints a row of a Markdown table for each.
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <exception>
#include <future>
#include <map>
#include <thread>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "reports/readers/trial.h"

namespace lpeg::readers {
namespace {

constexpr const char* kUsage = R"(usage: lpeg_readers [FLAG VALUE]…
  --files N          generated files for each engine
  --edits N          generated edits for each engine
  --near-misses N    files with one slip, which we must refuse if the engine does
  --fixes N          fixes of generated files, for each release of pest, Peggy and PEG.js
  --folders A:B      also the grammars below these folders
  --commits FOLDER   also each file `old` below it, against the `new` beside it
  --seed N
  --dialect A,B      only these engines; `derived` is pest through pest_derive
  --adapter COMMAND  run that engine with this adapter
  --save FILE        keep its answers on the generated files, as in corpus/engines)";

constexpr std::string_view kNearMisses = "near misses";

class Flags {
 public:
  explicit Flags(const std::vector<std::string>& words) {
    for (std::size_t i = 0; i < words.size(); i += 2) {
      if (i + 1 == words.size() || !words[i].starts_with("--") ||
          std::string_view(kUsage).find("  " + words[i] + ' ') == std::string_view::npos)
        throw InputError(kUsage);
      values_[words[i]] = words[i + 1];
    }
  }

  std::string text(const std::string& flag) const {
    return values_.contains(flag) ? values_.at(flag) : "";
  }
  std::size_t number(const std::string& flag) const {
    std::size_t value = 0;
    if (!text(flag).empty() && !absl::SimpleAtoi(text(flag), &value)) throw InputError(kUsage);
    return value;
  }

 private:
  std::map<std::string, std::string> values_;
};

std::vector<Subject> chosen_subjects(const Flags& flags) {
  const std::string dialect = flags.text("--dialect");
  if (!flags.text("--adapter").empty())
    return {{dialect, flags.text("--adapter"), flags.text("--adapter")}};
  if (dialect == "derived") return derived_pest();
  if (dialect.empty()) return subjects();
  std::vector<Subject> chosen;
  for (const auto name : absl::StrSplit(dialect, ','))
    chosen.push_back(subject_named(std::string(name)));
  return chosen;
}

/// Returns whether the trial ran something and found no difference.
bool report(const Subject& subject, std::string_view trial, const Outcome& outcome) {
  constexpr std::size_t kMostShown = 5;
  for (const std::vector<std::string>* cases : {&outcome.differences, &outcome.unfinished}) {
    for (std::size_t i = 0; i < std::min(kMostShown, cases->size()); ++i)
      fmt::print(stderr, "{}: {}\n", subject.dialect, (*cases)[i]);
  }
  fmt::print("| `{}` | {} | {} | {} | {} | {} | {} | {} | {} | {} | {} | {} | {} |\n",
             subject.dialect, trial, outcome.files, outcome.refused, outcome.rules,
             outcome.unsupported, outcome.unfinished.size(), outcome.inputs, outcome.matches,
             outcome.witnesses, outcome.trees, outcome.tree_witnesses, outcome.differences.size());
  return std::fflush(stdout) == 0 && outcome.differences.empty() &&
         (trial == kNearMisses ? outcome.files : outcome.matches) > 0;
}

void save(const std::string& path, const Subject& subject, const std::vector<File>& files,
          const Outcome& outcome) {
  std::string lines =
      Json::object(
          {{"format", "lpeg-verify-answers"}, {"version", 1}, {"dialect", subject.dialect}})
          .dump() +
      '\n';
  std::map<std::size_t, Json> rules;
  for (const Json& answer : outcome.answers) {
    rules.try_emplace(answer["file"].as_count(), Json::object())
        .first->second.set(answer["rule"].as_string(), answer["consumed"]);
  }
  for (const auto& [file, answers] : rules)
    lines += Json::object({{"source", files[file].text}, {"rules", answers}}).dump() + '\n';
  write_file(path, lines);
}

bool run_trials(const Flags& flags, const Subject& subject) {
  bool passed = true;
  if (const std::size_t count = flags.number("--files"); count > 0) {
    const std::vector<File> files = generated_files(subject, count, flags.number("--seed"));
    const Outcome outcome = compare_lengths(subject, files);
    if (!flags.text("--save").empty()) save(flags.text("--save"), subject, files, outcome);
    passed = report(subject, "files", outcome);
  }
  if (const std::size_t count = flags.number("--edits"); count > 0) {
    const std::vector<Edit> edits = generated_edits(subject, count, flags.number("--seed"));
    passed = report(subject, "edits", compare_edits(subject, edits, kWithoutZ3)) && passed;
  }
  if (const std::size_t count = flags.number("--near-misses"); count > 0) {
    if (subject.builder.empty()) throw InputError("--near-misses does not take --dialect derived");
    const std::vector<File> files = near_misses(subject, count, flags.number("--seed"));
    passed = report(subject, kNearMisses, compare_refusals(subject, files)) && passed;
  }
  if (const std::size_t count = flags.number("--fixes");
      count > 0 && subject.options().dialect.dialect->manager != PackageManager::none)
    passed =
        report(subject, "fixes", compare_fixes(subject, count, flags.number("--seed"))) && passed;
  if (const std::string folder = flags.text("--commits"); !folder.empty()) {
    const std::vector<Edit> edits = edits_below(folder, subject);
    passed = report(subject, "commits", compare_edits(subject, edits, {})) && passed;
  }
  std::vector<File> found;
  for (const std::string& folder :
       std::vector<std::string>(absl::StrSplit(flags.text("--folders"), ':', absl::SkipEmpty())))
    std::ranges::move(files_below(folder, subject), std::back_inserter(found));
  if (!found.empty())
    passed = report(subject, "folders", compare_lengths(subject, found)) && passed;
  return passed;
}

/// An engine on each core.
bool run_all(const Flags& flags) {
  const std::vector<Subject> chosen = chosen_subjects(flags);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    bool passed = true;
    for (std::size_t i = next++; i < chosen.size(); i = next++)
      passed = run_trials(flags, chosen[i]) && passed;
    return passed;
  };
  std::vector<std::future<bool>> workers(std::max(1U, std::thread::hardware_concurrency()));
  for (std::future<bool>& worker : workers) worker = std::async(std::launch::async, work);
  return std::ranges::count(workers, false,
                            [](std::future<bool>& worker) { return worker.get(); }) == 0;
}

}  // namespace
}  // namespace lpeg::readers

int main(int argc, char** argv) {
  try {
    const lpeg::readers::Flags flags({argv + 1, argv + argc});
    fmt::print(
        "| Engine | Trial | Files | Refused | Rules | Unsupported | Not finished | Inputs | "
        "Matches | Witnesses | Trees | Tree witnesses | Differences "
        "|\n|---|---|---|---|---|---|---|---|---|---|---|---|---|\n");
    return lpeg::readers::run_all(flags) ? 0 : 1;
  } catch (const std::exception& error) {
    (void)std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
