// The runner's side of the protocol in docs/conformance.md. An adapter that hangs, dies or prints
// rubbish loses the request that it was on, and is started again for the rest.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

#include "engine/base/json.h"
#include "reports/conform/sample.h"

namespace lpeg::conform {

struct Request {
  /// The fields that give the grammar, such as `rules` or `source`, and `rule`.
  Json fields;
  std::vector<Text> inputs;
};

enum class Status : std::uint8_t { answered, unsupported, crash, timeout };

struct Answer {
  Status status = Status::answered;
  /// For each input. A half is a stop inside a surrogate pair.
  std::vector<std::optional<double>> consumed{};
  std::string message{};
  /// If the request had `explain`.
  std::string source{};
  std::string reproduce{};
  /// False if the adapter had failed so often that it was given up before this request.
  bool tried = true;
  /// For each input, if the request had `trees` and the adapter knows of those.
  std::vector<std::string> trees{};
};

struct Greeting {
  std::string name;
  std::string version;
  Alphabet alphabet;
  bool takes_regexes = false;
  /// Which of `kExtensions` it understands. Names of later versions may be among them.
  std::set<std::string> extensions{};
  Spacing spacing = Spacing::between;
};

struct Adapter {
  std::string command{};
  double seconds_per_request = 10;
  /// Until its greeting, which comes after it has compiled the batch.
  double seconds_to_prepare = 600;

  /// Who it is, or why it cannot run.
  std::variant<Greeting, std::string> greet() const;
  /// One answer for each request.
  std::vector<Answer> ask(const std::vector<Request>& requests) const;
};

}  // namespace lpeg::conform
