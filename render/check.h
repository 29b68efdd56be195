// The result of `check`.
#pragma once

#include "render/output.h"
#include "workspace/check.h"

namespace lpeg::render {

/// SARIF has only the findings, and the rest goes to standard error.
Output of_check(const CheckOutcome& outcome, Format format, Fixes wanted);

}  // namespace lpeg::render
