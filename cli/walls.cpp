#include "cli/walls.h"

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "cli/command.h"
#include "cli/output.h"

namespace lpeg::cli {
namespace {

std::atomic<bool> was_interrupted{false};

extern "C" void on_interrupt(int /*signal*/) { was_interrupted = true; }

/// A job in the background of a script ignores Ctrl-C, and goes on doing so.
void handle_interrupts(void (*handler)(int)) {
  struct sigaction action{};
  if (::sigaction(SIGINT, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
}

[[noreturn]] void end_process(const std::string& reason, bool as_json) {
  try {
    report_limit(reason, as_json);
    flush_output();
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  pass_on_interrupt();
  std::_Exit(static_cast<int>(ExitCode::unknown));
}

void watch(const std::stop_token& stop, const Budget& budget, bool as_json) {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds kPause(5);
  constexpr std::chrono::milliseconds kGrace(800);
  const std::size_t most_bytes = (budget.limits().max_resident_mib << 20U) / 100 * 107;
  std::mutex mutex;
  std::condition_variable_any wake;
  std::unique_lock lock(mutex);
  Clock::time_point last_in_time = Clock::now();
  while (!wake.wait_for(lock, stop, kPause, [&] { return stop.stop_requested(); })) {
    if (!budget.deadline()) last_in_time = Clock::now();
    if (Clock::now() - last_in_time < kGrace && resident_bytes() < most_bytes) continue;
    if (const std::optional<std::string> wall = budget.hard_limit()) end_process(*wall, as_json);
  }
}

}  // namespace

Walls::Walls(const Budget& budget, bool wants_json)
    : last_resort_(watch, budget.without_step_limit(), wants_json) {
  handle_interrupts(on_interrupt);
}

Walls::~Walls() { handle_interrupts(SIG_DFL); }

const std::atomic<bool>& interruption() { return was_interrupted; }

void report_limit(const std::string& reason, bool as_json) {
  if (as_json)
    print_json(Json::object({{"schema", kSchema}, {"verdict", "unknown"}, {"reason", reason}}));
  print_error("lpeg-verify: unknown: " + reason);
}

void pass_on_interrupt() {
  if (!was_interrupted) return;
  (void)std::signal(SIGINT, SIG_DFL);
  (void)std::raise(SIGINT);
}

}  // namespace lpeg::cli
