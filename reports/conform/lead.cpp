// What the published pages say first.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "reports/conform/expand.h"
#include "reports/conform/pages.h"

namespace lpeg::conform {
namespace {

constexpr std::array kGroups{"Faults were found in",
                             "Only an own meaning of white space was found in",
                             "No disagreement was found in", "No answer came from"};

std::size_t group_of(const EngineReport& engine) {
  if (engine.total().failed() > 0) return 0;
  if (engine.total().of(Outcome::own_meaning) > 0) return 1;
  return engine.inputs > 0 ? 2 : 3;
}

std::string verdicts_of(const Report& report) {
  std::array<std::vector<std::string>, kGroups.size()> titles;
  for (const EngineReport& engine : report.engines)
    titles.at(group_of(engine)).push_back(engine.title());
  std::vector<std::string> sentences;
  for (std::size_t i = 0; i < kGroups.size(); ++i) {
    if (titles.at(i).empty()) continue;
    sentences.push_back(fmt::format("{} {} of the {} engines: {}.", kGroups.at(i),
                                    titles.at(i).size(), report.engines.size(),
                                    absl::StrJoin(titles.at(i), ", ")));
  }
  return absl::StrJoin(sentences, " ");
}

std::string confirmations_of(const Report& report) {
  std::size_t all = 0;
  std::size_t confirmed = 0;
  for (const EngineReport& engine : report.engines) {
    all += engine.disagreements.size();
    for (const Departure& item : engine.disagreements)
      confirmed += item.confirmed.value_or(false) ? 1U : 0U;
  }
  if (all == 0) return "";
  return fmt::format(
      " Of the {} disagreements, {} were confirmed by a command that needs only the engine. One "
      "cause can show as several.",
      all, confirmed);
}

}  // namespace

std::vector<std::string> lead_of(const Report& report) {
  std::vector lead{
      verdicts_of(report),
      "Each engine ran generated grammars on inputs that cover their automata. A fault is a "
      "crash, a hang, or a length other than the reference interpreter's. Agreement is evidence, "
      "not proof." +
          confirmations_of(report)};
  const auto has_own = [](const EngineReport& engine) {
    return engine.total().of(Outcome::own_meaning) > 0;
  };
  if (std::ranges::any_of(report.engines, has_own)) {
    lead.push_back(fmt::format(
        "Implicit white space has no standard meaning. {} An engine that places it otherwise, and "
        "keeps to that on every input, has its own meaning there and no fault.",
        explanation_of(Spacing::between)));
  }
  return lead;
}

std::vector<Highlights> highlights_of(const Report& report) {
  constexpr std::size_t kMostShown = 3;
  std::vector<Highlights> all;
  for (std::size_t i = 0; i < report.engines.size(); ++i) {
    std::vector<const Departure*> items;
    for (const Departure& item : report.engines[i].disagreements) items.push_back(&item);
    if (items.empty()) continue;
    std::ranges::stable_sort(items, std::greater(), [](const Departure* item) {
      return std::pair(item->is_fault(), item->cases);
    });
    const std::size_t count = std::min(items.size(), kMostShown);
    all.push_back({i,
                   {items.begin(), items.begin() + static_cast<std::ptrdiff_t>(count)},
                   items.size() - count});
  }
  std::ranges::stable_sort(all, std::greater(), [&](const Highlights& some) {
    return report.engines[some.engine].total().failed();
  });
  return all;
}

}  // namespace lpeg::conform
