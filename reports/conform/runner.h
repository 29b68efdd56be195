// Runs the suite on one engine, and shrinks and groups what goes wrong.
#pragma once

#include "proofs/verdict/progress.h"
#include "reports/conform/engines.h"
#include "reports/conform/report.h"

namespace lpeg::conform {

/// Each case is shrunk by itself, so shards add up to exactly what one run gives.
EngineReport test_engine(const Engine& engine, const SuiteOptions& options,
                         const Progress& progress = {});

}  // namespace lpeg::conform
