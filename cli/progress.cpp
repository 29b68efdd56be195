#include "cli/progress.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>

#include "engine/base/text.h"

namespace lpeg::cli {
namespace {

constexpr const char* kEraseLine = "\r\x1B[K";

}  // namespace

ProgressLine::ProgressLine()
    : next_update_(std::chrono::steady_clock::now() + std::chrono::milliseconds(500)) {}

ProgressLine::~ProgressLine() {
  if (shown_) (void)std::fputs(kEraseLine, stderr);
}

Progress ProgressLine::callback() {
  if (::isatty(STDERR_FILENO) == 0) return {};
  return [this](std::string_view stage, std::string_view rule) {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_update_) return;
    next_update_ = now + std::chrono::milliseconds(100);
    shown_ = true;
    (void)std::fputs(fmt::format("{}{} {:.40}…", kEraseLine, stage, displayable(rule)).c_str(),
                     stderr);
  };
}

}  // namespace lpeg::cli
