#include "proofs/solver/watchdog.h"

#include <chrono>
#include <condition_variable>

namespace lpeg {

Watchdog::Watchdog(const Budget& budget, std::function<void()> interrupt)
    : thread_([this, walls = budget.up_to_the_walls(),
               interrupt = std::move(interrupt)](const std::stop_token& stop) {
        constexpr std::chrono::milliseconds kPause(3);
        std::condition_variable_any wake;
        std::unique_lock lock(mutex_);
        while (!wake.wait_for(lock, stop, kPause, [&] { return stop.stop_requested(); })) {
          if (!wall_) wall_ = walls.wall();
          if (wall_) interrupt();
        }
      }) {}

std::optional<std::string> Watchdog::wall() const {
  const std::scoped_lock lock(mutex_);
  return wall_;
}

std::optional<std::string> Watchdog::stop() {
  thread_ = {};
  return wall_;
}

}  // namespace lpeg
