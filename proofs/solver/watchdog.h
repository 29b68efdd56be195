// Stops a computation that cannot look at the budget itself.
#pragma once

#include <functional>
#include <thread>

#include "engine/base/budget.h"

namespace lpeg {

/// Once the budget's time is up, calls `interrupt` from another thread, again and again, until it
/// is destroyed. Z3's own time-out would cost a thread for each question.
class Watchdog {
 public:
  Watchdog(const Budget& budget, std::function<void()> interrupt);

 private:
  std::jthread thread_;
};

}  // namespace lpeg
