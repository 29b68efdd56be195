// A verdict as text and as JSON.
#pragma once

#include <string>

#include "cli/command.h"
#include "engine/base/json.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::cli {

/// What was compared, as the output should name it.
struct Comparison {
  std::string left;
  std::string right;
  Mode mode;
  bool trees = false;
};

ExitCode exit_code_of(const Verdict& verdict);

/// Adds `verdict` and the fields that go with it to `object`.
void add_verdict(Json& object, const Verdict& verdict, Mode mode);

/// Adds `engine`, unless the name is empty.
void add_engine(Json& object, const std::string& name);

/// Where the clock or Ctrl-C has ended an analysis, another run may give another result. These say
/// so: as the field `cut_short`, and on standard error.
void add_deadline(Json& object, const std::optional<std::string>& deadline);
void report_deadline(const std::optional<std::string>& deadline);

/// Whole lines, indented. Empty for a verdict that holds outright.
std::string describe_assumptions(const Verdict& verdict);
/// Whole lines.
std::string describe(const Verdict& verdict, const Comparison& comparison);

}  // namespace lpeg::cli
