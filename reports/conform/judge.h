// Compares an engine's answer with the reference's.
#pragma once

#include "reports/conform/engines.h"
#include "reports/conform/report.h"

namespace lpeg::conform {

struct Judged {
  Outcome outcome = Outcome::agree;
  /// Without what only `explain` gives.
  Departure departure{};
  std::size_t inputs = 0;
  bool tried = true;
};

/// What the reference interpreter consumes of each input, if white space is skipped like that.
std::vector<std::optional<double>> reference_on(const Trial& trial,
                                                Spacing spacing = Spacing::between);

/// `spacing` is the engine's own. It excuses an answer only if it explains every result in it.
Judged judge(const Trial& trial, const Answer& answer, Spacing spacing);

}  // namespace lpeg::conform
