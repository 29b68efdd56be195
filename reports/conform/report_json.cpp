// The stored form of a report, described in docs/formats.md.
#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/stored.h"
#include "reports/conform/report.h"

namespace lpeg::conform {
namespace {

constexpr std::string_view kReportFormat = "lpeg-verify-conformance";
constexpr std::size_t kReportVersion = 2;

Json with_counts(Json object, const Counts& counts) {
  for (std::size_t i = 0; i < kOutcomeNames.size(); ++i)
    object.set(kOutcomeNames.at(i), counts.values.at(i));
  return object;
}

Json departure_json(const Departure& item) {
  return Json::object({{"kind", name_of(item.kind)},
                       {"grammar", item.grammar},
                       {"atomic", item.atomic},
                       {"input", item.input},
                       {"expected", item.expected},
                       {"actual", item.actual},
                       {"message", item.message},
                       {"source", item.source},
                       {"reproduce", item.reproduce},
                       {"confirmed", item.confirmed},
                       {"cases", item.cases}});
}

Json engine_json(const EngineReport& engine) {
  Json json = with_counts(Json::object({{"name", engine.name},
                                        {"version", engine.version},
                                        {"not_run", engine.not_run},
                                        {"symbols", name_of(engine.alphabet)},
                                        {"takes", engine.takes_regexes ? "regexes" : "grammars"},
                                        {"spacing", kSpacingNames.at(index_of(engine.spacing))},
                                        {"inputs", engine.inputs}}),
                          engine.total());
  Json features = Json::array();
  for (const auto& [name, counts] : engine.features)
    features.push(with_counts(Json::object({{"name", name}}), counts));
  json.set("features", features);
  Json disagreements = Json::array();
  for (const Departure& item : engine.disagreements) disagreements.push(departure_json(item));
  json.set("disagreements", disagreements);
  return json;
}

template <class T>
std::optional<T> unless_null(const Json& json, T (Json::*read)() const) {
  if (json.is_null()) return std::nullopt;
  return (json.*read)();
}

Departure read_departure(const Json& json) {
  const auto* kind = std::ranges::find(kOutcomeNames, json["kind"].as_string());
  if (kind == kOutcomeNames.end()) throw InputError("a disagreement is of an unknown kind");
  return {.kind = static_cast<Outcome>(kind - kOutcomeNames.begin()),
          .grammar = json["grammar"].as_string(),
          .atomic = json["atomic"].as_bool(),
          .source = json["source"].as_string(),
          .input = unless_null(json["input"], &Json::as_text),
          .expected = unless_null(json["expected"], &Json::as_number),
          .actual = unless_null(json["actual"], &Json::as_number),
          .message = json["message"].as_string(),
          .reproduce = json["reproduce"].as_string(),
          .confirmed = unless_null(json["confirmed"], &Json::as_bool),
          .cases = json["cases"].as_count()};
}

/// Version 1 has no `spacing`, and no count of `own_meaning`, which is the last outcome.
EngineReport read_engine(const Json& json, std::size_t version) {
  const std::size_t outcomes = version == 1 ? index_of(Outcome::own_meaning) : kOutcomeNames.size();
  EngineReport engine{
      .name = json["name"].as_string(),
      .version = json["version"].as_string(),
      .not_run = unless_null(json["not_run"], &Json::as_string),
      .alphabet = json["symbols"].as_string() == "bytes" ? Alphabet::bytes : Alphabet::unicode,
      .takes_regexes = json["takes"].as_string() == "regexes",
      .spacing = version == 1 ? Spacing::between : spacing_named(json["spacing"].as_string()),
      .inputs = json["inputs"].as_count()};
  for (const Json& feature : json["features"].items()) {
    Counts& counts = engine.features[feature["name"].as_string()];
    for (std::size_t i = 0; i < outcomes; ++i)
      counts.values.at(i) = feature[kOutcomeNames.at(i)].as_count();
  }
  for (const Json& item : json["disagreements"].items()) engine.add(read_departure(item));
  return engine;
}

Report read_report(const Json& json) {
  json.require_format(kReportFormat, kReportVersion);
  Report report{.tool_version = json["tool_version"].as_string(),
                .command = json["command"].as_string(),
                .suite_version = json["suite_version"].as_count(),
                .suite = {json["seed"].as_count(), json["random"].as_count(),
                          json["shard"].as_count(), json["shards"].as_count()}};
  if (report.suite.shard == 0 || report.suite.shard > report.suite.shards)
    throw InputError("its shard is out of range");
  for (const Json& engine : json["engines"].items())
    report.engines.push_back(read_engine(engine, json["version"].as_count()));
  return report;
}

}  // namespace

Json Report::to_json() const {
  Json list = Json::array();
  for (const EngineReport& engine : engines) list.push(engine_json(engine));
  return Json::object({{"schema", 1},
                       {"format", kReportFormat},
                       {"version", kReportVersion},
                       {"tool_version", tool_version},
                       {"command", command},
                       {"suite_version", suite_version},
                       {"seed", suite.seed},
                       {"random", suite.random},
                       {"shard", suite.shard},
                       {"shards", suite.shards},
                       {"engines", list}});
}

Report Report::read(const std::string& path) {
  return read_stored(path, "a conformance report", read_report);
}

}  // namespace lpeg::conform
