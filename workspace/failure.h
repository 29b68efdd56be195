// Why an input did not match: the furthest place that the rule reached, and what it expected there.
#pragma once

#include "engine/grammar/classify.h"
#include "engine/grammar/mode.h"
#include "oracle/interpreter.h"

namespace lpeg {

struct Failure {
  double offset;
  Position position;
  std::vector<std::string> expected;
  std::string excerpt;  ///< The line and a caret, without a last line break.
};

/// `input` is over the rule's alphabet.
Failure explain_failure(const Operand& rule, TextView input, Mode mode, Budget& budget);

}  // namespace lpeg
