// Stops a computation that cannot look at the budget itself.
#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "engine/base/budget.h"

namespace lpeg {

/// Once the budget is at a hard limit, calls `interrupt` from another thread, again and again,
/// until it is destroyed. Z3's own time-out would cost a thread for each question, and knows only
/// the clock.
class Watchdog {
 public:
  Watchdog(const Budget& budget, std::function<void()> interrupt);

  /// What it has interrupted for, if it has.
  std::optional<std::string> hard_limit() const;

  /// The same, and it interrupts no more.
  std::optional<std::string> stop();

 private:
  mutable std::mutex mutex_;
  std::optional<std::string> reason_;
  std::jthread thread_;
};

}  // namespace lpeg
