// The cross-checks. libFuzzer, RapidCheck, the exhaustive tests, the saved cases and the hunt for
// planted bugs all run these same functions.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "fuzz/checks/case.h"
#include "generate/choices.h"

namespace lpeg::fuzz {

/// What the checks have seen, to show that they are not idle.
struct Tally {
  std::size_t cases = 0;
  std::size_t over_budget = 0;
  std::size_t inputs = 0;
  std::size_t matches = 0;

  std::string summary() const;
};

struct Check {
  std::string name;
  /// Fills in a case, operands first, so that they are there to report even if the rest fails.
  std::function<void(Choices&, Case&)> generate;
  /// Throws Disagreement if two methods differ on the case.
  std::function<void(const Case&, Tally&)> verify;

  /// `verify`, with a case that is over its budget counted and let go.
  void run(const Case& example, Tally& tally) const;
  /// Generates a case and runs it. A Disagreement's message ends with the case. Returns false if
  /// the case was over its budget.
  bool run(Choices choices, Tally& tally) const;
};

const std::vector<Check>& all_checks();
/// Throws InputError if there is none of that name.
const Check& find_check(const std::string& name);

}  // namespace lpeg::fuzz
