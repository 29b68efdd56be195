// Holds a command to --timeout, --max-memory and Ctrl-C while it analyses.
#pragma once

#include <string>
#include <thread>

#include "engine/base/budget.h"
#include "render/output.h"

namespace lpeg::cli {

/// While this lives, Ctrl-C or a request to end sets `interruption`, so that the analysis ends and
/// the command prints what it has decided. Work that does not look at the budget in time, such as
/// waiting for a pipe, is ended with the whole process as `unknown`. So this must be gone before
/// output begins.
class Guard {
 public:
  Guard(const Budget& budget, render::Format format);
  ~Guard();
  Guard(const Guard&) = delete;
  Guard& operator=(const Guard&) = delete;

 private:
  std::jthread last_resort_;
};

/// For `Limits::cancelled`.
const std::atomic<bool>& interruption();

/// If there was such a signal, ends the process by it, as a shell that runs a script expects.
void pass_on_interrupt();

}  // namespace lpeg::cli
