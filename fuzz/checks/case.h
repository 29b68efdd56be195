// One case for one check, as plain text. A saved case needs no generator to replay.
#pragma once

#include <map>
#include <string>
#include <tuple>
#include <vector>

#include "engine/base/json.h"
#include "engine/grammar/classify.h"
#include "engine/grammar/mode.h"

namespace lpeg::fuzz {

struct Case {
  std::string check{};
  Alphabet alphabet = Alphabet::unicode;
  Mode mode = Mode::consume;
  /// `peg:…`, `re:…`, `peggy:…` or `pest[+extras]:…`; for a reader, the bytes of a file.
  std::vector<std::string> operands{};
  std::vector<Text> inputs{};
  /// The second operand is known to be equivalent to the first.
  bool equivalent = false;
  /// If not 0, what `Limits::largest_threshold` is.
  std::size_t threshold = 0;
  /// It has been read from a file, and is worth more work than one of thousands.
  bool is_saved = false;

  /// `load_operand` reads each text once, though the generator and the check both ask for it.
  mutable std::map<std::tuple<std::string, Alphabet, Mode>, Operand> loaded{};

  Json to_json() const;
  /// Throws InputError if `json` is not a case.
  static Case from_json(const Json& json);
};

}  // namespace lpeg::fuzz
