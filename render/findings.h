// What `lint` has found, in each of its formats.
#pragma once

#include "render/output.h"
#include "workspace/diagnostics.h"

namespace lpeg::render {

struct LintStyle {
  Format format = Format::text;
  /// SARIF has the fixes that are wanted.
  Fixes wanted = Fixes::safe;
  /// Shows the rewrites as a patch.
  bool as_patch = false;
  /// A terminal would act on the control characters in a patch, and `patch` needs them.
  bool is_terminal = false;
};

Output of_lint(const LintOutcome& outcome, const LintStyle& style);

/// "remove 'a'", and for an unsafe one what it changes.
std::string describe_fix(const Fix& fix);
Json pump_json(const Pump& pump, Alphabet alphabet);

std::string findings_as_text(const LintOutcome& outcome);
std::string findings_as_annotations(const LintOutcome& outcome);
Json findings_as_json(const LintOutcome& outcome);
/// SARIF 2.1.0.
Json findings_as_sarif(const LintOutcome& outcome, Fixes wanted);
/// A unified diff, as `patch -p0` takes it.
std::string rewrites_as_patch(const LintOutcome& outcome);

}  // namespace lpeg::render
