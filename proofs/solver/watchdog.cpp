#include "proofs/solver/watchdog.h"

#include <chrono>
#include <condition_variable>

namespace lpeg {

Watchdog::Watchdog(const Budget& budget, std::function<void()> interrupt)
    : thread_([this, whole = budget.without_step_limit(),
               interrupt = std::move(interrupt)](const std::stop_token& stop) {
        constexpr std::chrono::milliseconds kPause(3);
        std::condition_variable_any wake;
        std::unique_lock lock(mutex_);
        while (!wake.wait_for(lock, stop, kPause, [&] { return stop.stop_requested(); })) {
          if (!reason_) reason_ = whole.hard_limit();
          if (reason_) interrupt();
        }
      }) {}

std::optional<std::string> Watchdog::hard_limit() const {
  const std::scoped_lock lock(mutex_);
  return reason_;
}

std::optional<std::string> Watchdog::stop() {
  thread_ = {};
  return reason_;
}

}  // namespace lpeg
