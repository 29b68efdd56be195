// `diff` on commits to public grammars: what it decides, and what Z3's check and the trees cost.
#include <benchmark/benchmark.h>

#include <chrono>
#include <filesystem>
#include <thread>

#include "bench/suites.h"
#include "engine/base/errors.h"
#include "engine/base/json.h"
#include "proofs/diff/diff.h"
#include "testing/sandbox.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

/// The one file in `folder` whose name is `stem` and an extension.
std::string version_in(const std::filesystem::path& folder, const std::string& stem) {
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().stem() == stem) return entry.path();
  }
  throw InputError(folder.string() + " has no " + stem);
}

/// The difference between the two times is Z3's check. The search for witnesses by length would
/// hide it, and is left out.
void add_certificates_of(const std::filesystem::path& edit) {
  for (const bool check : {false, true}) {
    const std::string name = "checks/" + edit.filename().string() + (check ? "/both" : "/search");
    add_benchmark(name, [edit, check](benchmark::State& state) {
      const Versions versions{testing::load(version_in(edit, "old")).owner,
                              testing::load(version_in(edit, "new")).owner};
      while (state.KeepRunning()) {
        Budget budget;
        benchmark::DoNotOptimize(diff_grammars(
            versions, {}, {.check_certificate = check, .searches_by_length = false}, budget));
      }
    });
  }
}

/// The whole command. The label is JSON: the reason of each rule that stays unknown.
void add_decisions_of(const std::filesystem::path& edit) {
  for (const bool pure : {false, true}) {
    const std::string name = "edits/" + edit.filename().string() + (pure ? "/pure" : "/outright");
    std::vector<std::string> arguments{"diff", "--json", version_in(edit, "old"),
                                       version_in(edit, "new")};
    if (pure) arguments.emplace_back("--assume-pure");
    add_benchmark(name, [arguments](benchmark::State& state) {
      const testing::Sandbox box;
      testing::Run run{};
      while (state.KeepRunning()) run = box.tool(arguments);
      if (run.code == 2 || run.code > 3) return state.SkipWithError(run.err.c_str());
      Json reasons = Json::array();
      for (const Json& rule : Json::parse(run.out)["rules"].items()) {
        if (rule.has("reason")) reasons.push(rule["reason"]);
      }
      state.SetLabel(reasons.dump());
    });
  }
}

/// All that the command does but printing. `without` is the part of the time before the trees, and
/// the label has the verdict on the trees, or its reason, for each rule that is equivalent.
void add_trees_of(const std::filesystem::path& edit) {
  add_benchmark("trees/" + edit.filename().string() + "/with", [edit](benchmark::State& state) {
    using Clock = std::chrono::steady_clock;
    std::chrono::duration<double> without{};
    std::chrono::duration<double> with{};
    std::vector<RuleChange> changes;
    while (state.KeepRunning()) {
      const Clock::time_point start = Clock::now();
      const Versions versions{testing::load(version_in(edit, "old")).owner,
                              testing::load(version_in(edit, "new")).owner};
      Budget budget({.jobs = std::thread::hardware_concurrency()});
      changes = diff_grammars(versions, {}, {}, budget);
      without += Clock::now() - start;
      add_trees(versions, changes, {}, budget);
      with += Clock::now() - start;
    }
    state.counters["without"] = without / with;
    Json verdicts = Json::array();
    for (const RuleChange& change : changes) {
      if (!change.tree || !std::holds_alternative<Equivalent>(*change.verdict)) continue;
      const auto* unknown = std::get_if<Unknown>(&*change.tree);
      verdicts.push(unknown != nullptr ? unknown->reason : name_of(*change.tree));
    }
    state.SetLabel(verdicts.dump());
  });
}

}  // namespace

void add_edits() {
  const std::optional<std::string> edits = testing::shared_path("wild/edits");
  if (!edits) return;
  for (const auto& entry : std::filesystem::directory_iterator(*edits)) {
    add_certificates_of(entry.path());
    add_decisions_of(entry.path());
    add_trees_of(entry.path());
  }
}

}  // namespace lpeg::bench
