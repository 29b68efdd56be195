#include "engine/base/budget.h"

#include <fmt/core.h>

#include <utility>

#include "engine/base/errors.h"

namespace lpeg {

Budget::Budget(const Limits& limits)
    : limits_(limits),
      whole_timeout_(limits.timeout_seconds),
      start_(std::chrono::steady_clock::now()) {}

Budget Budget::of_steps(std::size_t steps) {
  Budget budget = Budget().without_deadline();
  budget.steps_left_ = steps;
  return budget;
}

void Budget::check_states(std::size_t count, std::string_view automaton) const {
  if (count <= limits_.max_states) return;
  throw LimitError(fmt::format("{} needs more than {} states; raise the limit with --max-states",
                               automaton, limits_.max_states));
}

void Budget::check_time() {
  if (ticks_ > steps_left_) throw LimitError("the steps allowed for this have run out");
  steps_left_ -= std::exchange(ticks_, 0);
  if (seconds_left() <= 0) out_of_time();
}

void Budget::out_of_time() const {
  throw LimitError(fmt::format("{}the time limit of {:.3g} s ran out; raise it with --timeout",
                               limits_.timeout_seconds < whole_timeout_ / 2 ? "its share of " : "",
                               whole_timeout_));
}

void Budget::out_of_memory() const {
  throw LimitError(fmt::format("the memory limit of {} MiB ran out; raise it with --max-memory",
                               limits_.max_memory_mib));
}

Budget Budget::share(double part) const {
  Limits limits = limits_;
  limits.timeout_seconds = std::max(seconds_left(), 0.0) * part;
  Budget result(limits);
  result.whole_timeout_ = whole_timeout_;
  return result;
}

Budget Budget::small_share(double part, std::size_t memory_mib) const {
  Budget small = share(part);
  small.limits_.max_memory_mib = std::min(memory_mib, limits_.max_memory_mib);
  return small;
}

double Budget::seconds_left() const {
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
  return limits_.timeout_seconds - spent.count();
}

}  // namespace lpeg
