// A line on the terminal that says what a long analysis is doing.
#pragma once

#include <chrono>

#include "proofs/verdict/progress.h"

namespace lpeg::cli {

/// Shows nothing in the first half second, nor if standard error is not a terminal. The line is
/// gone once this is destroyed.
class ProgressLine {
 public:
  ProgressLine();
  ~ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;

  Progress callback();

 private:
  std::chrono::steady_clock::time_point next_update_;
  bool shown_ = false;
};

}  // namespace lpeg::cli
