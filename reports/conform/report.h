// The record of a conformance run, from which every published form is made.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "reports/conform/suite.h"

namespace lpeg::conform {

/// `own_meaning` is no fault: the engine differs from the reference exactly as its spacing says.
enum class Outcome : std::uint8_t { agree, wrong, unsupported, crash, timeout, own_meaning };
inline constexpr std::array kOutcomeNames{"agree", "wrong",   "unsupported",
                                          "crash", "timeout", "own_meaning"};
inline std::string name_of(Outcome outcome) { return kOutcomeNames.at(index_of(outcome)); }

/// Grammars, by outcome.
struct Counts {
  std::array<std::size_t, kOutcomeNames.size()> values{};

  std::size_t of(Outcome outcome) const { return values.at(index_of(outcome)); }
  std::size_t failed() const {
    return of(Outcome::wrong) + of(Outcome::crash) + of(Outcome::timeout);
  }
  void add(const Counts& other);
  /// "12 agree, 1 wrong", without the zeros.
  std::string summary() const;
};

/// What some cases of the suite shrink to.
struct Departure {
  Outcome kind = Outcome::wrong;
  std::string grammar{};
  bool atomic = false;
  std::string source{};  ///< The grammar in the engine's syntax.
  std::optional<Text> input{};
  std::optional<double> expected{};
  std::optional<double> actual{};
  std::string message{};
  std::string reproduce{};
  std::optional<bool> confirmed{};  ///< Whether `reproduce` did the same, if that is known.
  std::size_t cases = 1;

  bool is_fault() const { return kind != Outcome::own_meaning; }
  /// Whether the engine answered, with `actual`.
  bool has_result() const { return kind == Outcome::wrong || kind == Outcome::own_meaning; }
  /// One sentence.
  std::string describe(Alphabet alphabet) const;
};

struct EngineReport {
  std::string name{};
  std::string version{};
  std::optional<std::string> not_run{};  ///< Why not.
  Alphabet alphabet = Alphabet::unicode;
  bool takes_regexes = false;
  Spacing spacing = Spacing::between;
  std::size_t inputs = 0;
  std::map<std::string, Counts> features{};
  std::vector<Departure> disagreements{};

  Counts total() const;
  /// The cases that count as failed only because the adapter was given up.
  std::size_t untried() const;
  std::string title() const { return version.empty() ? name : name + ' ' + version; }
  /// Keeps them sorted, and each once.
  void add(const Departure& departure);
};

struct Report {
  std::string tool_version{};
  std::string command{};  ///< Without --shard.
  std::size_t suite_version = kSuiteVersion;
  SuiteOptions suite{};
  std::vector<EngineReport> engines{};

  Json to_json() const;
  /// Throws InputError, which names the path, if the file is not a report.
  static Report read(const std::string& path);
  /// Throws InputError unless `parts` are all the shards of one run, each once.
  static Report merge(const std::vector<Report>& parts);

  std::string full_command() const;
  bool has(const std::string& engine, const Departure& departure) const;
};

}  // namespace lpeg::conform
