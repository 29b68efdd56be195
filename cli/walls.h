// Holds a command to --timeout, --max-memory and Ctrl-C while it analyses.
#pragma once

#include <string>
#include <thread>

#include "engine/base/budget.h"

namespace lpeg::cli {

/// While this lives, Ctrl-C brings the budget to its wall, so that the analysis ends and the
/// command prints what it has decided. Work that does not look at the budget in time, such as
/// waiting for a pipe, is ended with the whole process as `unknown`. So this must be gone before
/// output begins.
class Walls {
 public:
  Walls(const Budget& budget, bool wants_json);
  ~Walls();
  Walls(const Walls&) = delete;
  Walls& operator=(const Walls&) = delete;

 private:
  std::jthread last_resort_;
};

const std::atomic<bool>& interruption();

/// Prints that a limit has left no result at all.
void report_limit(const std::string& reason, bool as_json);

/// If there was a Ctrl-C, ends the process by that signal, as a shell that runs a script expects.
void pass_on_interrupt();

}  // namespace lpeg::cli
