// `diff` on commits to public grammars: what it decides, and what Z3's check costs.
#include <benchmark/benchmark.h>

#include <filesystem>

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

}  // namespace

void add_edits() {
  const std::optional<std::string> edits = testing::shared_path("wild/edits");
  if (!edits) return;
  for (const auto& entry : std::filesystem::directory_iterator(*edits)) {
    add_certificates_of(entry.path());
    add_decisions_of(entry.path());
  }
}

}  // namespace lpeg::bench
