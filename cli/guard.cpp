#include "cli/guard.h"

#include <atomic>
#include <condition_variable>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "cli/output.h"
#include "engine/base/orphans.h"

namespace lpeg::cli {
namespace {

std::atomic<bool> was_interrupted{false};
std::atomic<int> last_signal{0};

extern "C" void on_interrupt(int signal) {
  last_signal = signal;
  was_interrupted = true;
}

/// A job in the background of a script ignores Ctrl-C, and goes on doing so.
void handle_interrupts(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) {
    struct sigaction action{};
    if (::sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) continue;
    action.sa_handler = handler;
    action.sa_flags = SA_RESTART;
    ::sigaction(signal, &action, nullptr);
  }
}

[[noreturn]] void end_process(const std::string& reason, render::Format format) {
  end_all_children();
  try {
    print(render::of_limit(reason, format));
    flush_output();
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  pass_on_interrupt();
  std::_Exit(static_cast<int>(Status::unknown));
}

void watch(const std::stop_token& stop, const Budget& budget, render::Format format) {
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
    if (const std::optional<std::string> reason = budget.hard_limit()) end_process(*reason, format);
  }
}

}  // namespace

Guard::Guard(const Budget& budget, render::Format format)
    : last_resort_(watch, budget.without_step_limit(), format) {
  handle_interrupts(on_interrupt);
}

Guard::~Guard() { handle_interrupts(SIG_DFL); }

const std::atomic<bool>& interruption() { return was_interrupted; }

void pass_on_interrupt() {
  if (!was_interrupted) return;
  (void)std::signal(last_signal, SIG_DFL);
  (void)std::raise(last_signal);
}

}  // namespace lpeg::cli
