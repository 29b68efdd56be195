// What the published forms share.
#include "reports/conform/pages.h"

#include <fmt/format.h>

#include <set>

#include "reports/conform/expand.h"

namespace lpeg::conform {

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
