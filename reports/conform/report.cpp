#include "reports/conform/report.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"

namespace lpeg::conform {
namespace {

std::string result_text(std::optional<double> length) {
  return length ? fmt::format("consumes {}", *length) : "fails";
}

void absorb(EngineReport& whole, const EngineReport& part) {
  if (whole.not_run) return;
  if (part.not_run) {
    whole = part;  // Counts that lack a shard would pass for complete ones.
    return;
  }
  if (whole.title() != part.title()) {
    throw InputError(fmt::format("one shard ran {} and another {}", displayable(whole.title()),
                                 displayable(part.title())));
  }
  whole.inputs += part.inputs;
  for (const auto& [feature, counts] : part.features) whole.features[feature].add(counts);
  for (const Departure& departure : part.disagreements) whole.add(departure);
}

}  // namespace

void Counts::add(const Counts& other) {
  std::ranges::transform(values, other.values, values.begin(), std::plus());
}

std::string Counts::summary() const {
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values.at(i) > 0) parts.push_back(fmt::format("{} {}", values.at(i), kOutcomeNames.at(i)));
  }
  return parts.empty() ? "no cases" : absl::StrReplaceAll(absl::StrJoin(parts, ", "), {{"_", " "}});
}

std::string Departure::describe(Alphabet alphabet) const {
  const std::string where = input ? "On " + quote(*input, alphabet) + " the engine" : "The engine";
  if (!has_result())
    return fmt::format("{} {} ({}).", where, kind == Outcome::crash ? "crashes" : "hangs", message);
  return fmt::format("{} {}; the reference {}.", where, result_text(actual), result_text(expected));
}

Counts EngineReport::total() const {
  Counts sum;
  for (const auto& [feature, counts] : features) sum.add(counts);
  return sum;
}

std::size_t EngineReport::untried() const {
  std::size_t count = total().failed();
  for (const Departure& departure : disagreements) {
    if (departure.is_fault()) count -= std::min(count, departure.cases);
  }
  return count;
}

void EngineReport::add(const Departure& departure) {
  const auto key = [](const Departure& item) {
    return std::tuple(item.kind, item.grammar.size(), item.grammar, item.atomic, item.source);
  };
  const auto at = std::ranges::lower_bound(disagreements, key(departure), {}, key);
  if (at != disagreements.end() && key(*at) == key(departure)) {
    at->cases += departure.cases;
  } else {
    disagreements.insert(at, departure);
  }
}

Report Report::merge(const std::vector<Report>& parts) {
  const auto run = [](const Report& report) {
    return std::tuple(report.tool_version, report.command, report.suite_version,
                      report.suite.shards, report.engines.size());
  };
  Report whole = parts.at(0);
  std::set<std::size_t> shards;
  for (const Report& part : parts) {
    if (run(part) != run(whole))
      throw InputError("the reports are not shards of one run: their versions or commands differ");
    if (!shards.insert(part.suite.shard).second)
      throw InputError(fmt::format("shard {} is given twice", part.suite.shard));
    for (std::size_t i = 0; shards.size() > 1 && i < part.engines.size(); ++i)
      absorb(whole.engines[i], part.engines[i]);
  }
  for (std::size_t shard = 1; shard <= whole.suite.shards; ++shard) {
    if (!shards.contains(shard))
      throw InputError(fmt::format("shard {}/{} is missing", shard, whole.suite.shards));
  }
  whole.suite.shard = whole.suite.shards = 1;
  return whole;
}

std::string Report::full_command() const {
  return suite.shards == 1 ? command
                           : fmt::format("{} --shard {}/{}", command, suite.shard, suite.shards);
}

bool Report::has(const std::string& engine, const Departure& departure) const {
  const auto same = [&](const Departure& known) {
    return known.kind == departure.kind && known.grammar == departure.grammar &&
           known.atomic == departure.atomic &&
           (!known.has_result() ||
            (known.input == departure.input && known.actual == departure.actual));
  };
  return std::ranges::any_of(engines, [&](const EngineReport& known) {
    return known.name == engine && std::ranges::any_of(known.disagreements, same);
  });
}

}  // namespace lpeg::conform
