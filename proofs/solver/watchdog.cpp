#include "proofs/solver/watchdog.h"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <utility>

namespace lpeg {

Watchdog::Watchdog(const Budget& budget, std::function<void()> interrupt)
    : thread_([clock = budget, interrupt = std::move(interrupt)](const std::stop_token& stop) {
        std::mutex mutex;
        std::condition_variable_any wake;
        std::unique_lock lock(mutex);
        while (!stop.stop_requested()) {
          if (clock.seconds_left() <= 0) interrupt();
          const std::chrono::duration<double> pause(std::clamp(clock.seconds_left(), 0.01, 60.0));
          wake.wait_for(lock, stop, pause, [] { return false; });
        }
      }) {}

}  // namespace lpeg
