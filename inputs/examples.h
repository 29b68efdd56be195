// Short inputs, accepted and rejected, that cover a rule.
#pragma once

#include <vector>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"
#include "engine/grammar/mode.h"

namespace lpeg {

struct Example {
  Text input;
  Consumed consumed;  ///< By the reference interpreter, as the mode sees it.
};

struct Examples {
  std::vector<Example> examples;  ///< Shortest first.
  /// For a recursive rule, the alternatives for which no input was found. They may be dead.
  std::vector<Span> uncovered{};
};

/// If the rule has a DFA, the inputs take every transition of the minimal one. Otherwise they take
/// every alternative, loop and option that the rule reaches and that the search finds a way to.
Examples find_examples(const Operand& operand, Mode mode, Budget& budget);

}  // namespace lpeg
