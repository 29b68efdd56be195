// Rules the adapter out as the cause of a disagreement.
#pragma once

#include "reports/conform/report.h"

namespace lpeg::conform {

/// Runs the command that reproduces each. It shares no driver with the adapter.
void confirm_disagreements(EngineReport& report);

}  // namespace lpeg::conform
