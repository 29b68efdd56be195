// What the published forms share.
#include "reports/conform/pages.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "reports/conform/sample.h"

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

std::vector<std::string> features_of(const Report& report) {
  std::set<std::string> features;
  for (const EngineReport& engine : report.engines) {
    for (const auto& [feature, counts] : engine.features) features.insert(feature);
  }
  return {features.begin(), features.end()};
}

Counts counts_of(const EngineReport& engine, const std::string& feature) {
  const auto found = engine.features.find(feature);
  return found == engine.features.end() ? Counts() : found->second;
}

std::string cell_text(const Counts& counts) {
  const std::size_t sound = counts.of(Outcome::agree) + counts.of(Outcome::own_meaning);
  const std::size_t ran = sound + counts.failed();
  if (ran == 0) return counts.of(Outcome::unsupported) > 0 ? "–" : "";
  return (sound == ran ? std::to_string(ran) : fmt::format("{}/{}", sound, ran)) +
         (counts.of(Outcome::own_meaning) > 0 ? "†" : "");
}

const std::string& shown_grammar(const Departure& departure) {
  return departure.source.empty() ? departure.grammar : departure.source;
}

std::string finding_of(const EngineReport& engine, const Departure& departure) {
  const std::string what = departure.describe(engine.alphabet);
  return departure.is_fault()
             ? what
             : fmt::format("Own meaning: {} {}", what, explanation_of(engine.spacing));
}

std::string evidence_for(const Departure& departure) {
  std::string text = fmt::format("Cases that shrink to this: {}.", departure.cases);
  if (departure.confirmed) {
    text += *departure.confirmed
                ? " The command gave the same result without the adapter."
                : " The command did NOT give the same result, so the adapter may be at fault.";
  }
  return text;
}

}  // namespace lpeg::conform
