// The engines under test: those behind an adapter, and our own.
#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "reports/conform/adapter.h"
#include "reports/conform/sample.h"

namespace lpeg::conform {

/// How the names of our own engines begin.
constexpr std::string_view kOurPrefix = "lpeg-verify-";

struct Trial {
  Sample sample;
  std::vector<Text> inputs;
  /// Asks for the grammar in the engine's syntax, and a command that runs it on this input.
  std::optional<Text> explain{};
};

struct Engine {
  /// What the report calls it if it does not say its name.
  std::string label;
  std::function<std::variant<Greeting, std::string>()> greet;
  std::function<std::vector<Answer>(const std::vector<Trial>&)> run;
  /// Whether it runs when none is named. The set is fixed, so that a call that passes today does
  /// not fail for want of an engine that a later version adds.
  bool by_default = true;
};

Engine adapter_engine(const std::string& label, const Adapter& adapter);

/// Ours, then those whose adapters are in `folder`.
std::vector<Engine> known_engines(const std::string& folder, const std::string& our_version,
                                  double seconds_per_request);

}  // namespace lpeg::conform
