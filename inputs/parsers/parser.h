// Runs a user's parser on one input after another.
#pragma once

#include <memory>

#include "engine/base/child.h"
#include "engine/base/files.h"
#include "engine/base/text.h"

namespace lpeg::parsers {

struct Command {
  /// `@@` in one of them stands for a file that has the input. Otherwise that is standard input.
  std::vector<std::string> arguments{};
  /// It reads a JSON string on each line, and answers each with a line `accept` or `reject`.
  bool is_persistent = false;
};

struct Response {
  enum class Kind : std::uint8_t { accepts, rejects, crashes, hangs };
  Kind kind;
  std::string detail{};  ///< "signal 11"
  double seconds = 0;

  /// Two crashes are alike only if they end in the same way.
  bool is_like(const Response& other) const {
    return kind == other.kind && (kind != Kind::crashes || detail == other.detail);
  }
};

class Parser {
 public:
  Parser(Command command, Alphabet alphabet) : command_(std::move(command)), alphabet_(alphabet) {}

  /// It `hangs` at the deadline of `clock`. Throws InputError if the command cannot be started.
  Response run(const Text& input, const Budget& clock);

 private:
  Response run_once(const Text& input, const Budget& clock);
  Response ask(const Text& input, const Budget& clock);

  Command command_;
  Alphabet alphabet_;
  TemporaryFolder folder_;
  std::unique_ptr<Child> server_;
};

}  // namespace lpeg::parsers
