#include "cli/progress.h"

#include <fmt/format.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <memory>

#include "engine/base/text.h"

namespace lpeg::cli {
namespace {

constexpr const char* kEraseLine = "\r\x1B[K";

std::atomic<bool> is_shown{false};

}  // namespace

void erase_progress() {
  if (is_shown && is_shown.exchange(false)) (void)std::fputs(kEraseLine, stderr);
}

Progress progress_line() {
  using Clock = std::chrono::steady_clock;
  if (::isatty(STDERR_FILENO) == 0) return {};
  const auto next_update =
      std::make_shared<Clock::time_point>(Clock::now() + std::chrono::milliseconds(500));
  return [next_update](std::string_view stage, std::string_view rule) {
    if (Clock::now() < *next_update) return;
    *next_update = Clock::now() + std::chrono::milliseconds(100);
    is_shown = true;
    (void)std::fputs(fmt::format("{}{} {:.40}…", kEraseLine, stage, displayable(rule)).c_str(),
                     stderr);
  };
}

}  // namespace lpeg::cli
