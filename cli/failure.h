// Why an input did not match: the furthest place that the rule reached, and what it expected there.
#pragma once

#include "engine/base/json.h"
#include "engine/grammar/classify.h"
#include "engine/grammar/mode.h"
#include "oracle/interpreter.h"

namespace lpeg::cli {

struct Failure {
  double offset;
  Position position;
  std::vector<std::string> expected;
  std::string excerpt;  ///< The line and a caret, without a last line break.

  Json to_json() const;
  /// "expected 'a', 'b' or [0-9]"
  std::string expectation() const;
};

/// `input` is over the rule's alphabet.
Failure explain_failure(const Operand& rule, TextView input, Mode mode, Budget& budget);

}  // namespace lpeg::cli
