// A line on the terminal that says what a long analysis is doing.
#pragma once

#include "proofs/verdict/progress.h"

namespace lpeg::cli {

/// It shows nothing in the first half second, nor if standard error is not a terminal.
Progress progress_line();
/// For whoever prints next.
void erase_progress();

}  // namespace lpeg::cli
