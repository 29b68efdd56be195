// Bounds the states, memory and time of one analysis. Every loop whose length the input decides
// reports here, and a LimitError unwinds it.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string_view>

namespace lpeg {

struct Limits {
  std::size_t max_states = 1'000'000;
  std::size_t max_memory_mib = 2048;
  double timeout_seconds = 60;
  /// Caps every `Budget::threshold`. The fuzzer makes it tiny, so that small grammars take the
  /// paths that otherwise only large ones do.
  std::size_t largest_threshold = std::numeric_limits<std::size_t>::max();
};

/// Memory is counted, not measured: tables charge an estimate as they grow, and nothing is given
/// back. That errs on the high side, but the same input meets the same limit on every machine.
class Budget {
 public:
  explicit Budget(const Limits& limits = {});

  /// One that runs out after about that many steps, and so at the same point on every machine.
  static Budget of_steps(std::size_t steps);

  /// A depth, size or count at which an algorithm changes its way. Any value from 1 up must give
  /// right results.
  std::size_t threshold(std::size_t usual) const {
    return std::min(usual, limits_.largest_threshold);
  }

  /// Counts `work` small steps and looks at the clock once in a few thousand.
  void tick(std::size_t work = 1) {
    ticks_ += work;
    if (ticks_ >= kTicksPerClockCheck) check_time();
  }

  /// Counts `bytes` of new memory, and the time it takes to fill them.
  void charge(std::size_t bytes) {
    bytes_ += bytes;
    if ((bytes_ >> 20U) >= limits_.max_memory_mib) out_of_memory();
    tick(1 + (bytes >> 6U));
  }

  /// Throws if `automaton` ("the DFA") has more than the allowed number of states.
  void check_states(std::size_t count, std::string_view automaton) const;
  void check_time();

  [[noreturn]] void out_of_time() const;
  [[noreturn]] void out_of_memory() const;

  /// A budget for one of several tasks: that part of the time left.
  Budget share(double part) const;
  /// The same for a try that is worth only so much memory, and so gives up alike on every machine.
  Budget small_share(double part, std::size_t memory_mib) const;
  /// For a table that outlives many shares, and must stay whole when one of them runs out.
  Budget without_deadline() const {
    Limits endless = limits_;
    endless.timeout_seconds = std::numeric_limits<double>::max();
    return Budget(endless);
  }

  const Limits& limits() const { return limits_; }
  double seconds_left() const;

 private:
  static constexpr std::size_t kTicksPerClockCheck = 4096;

  Limits limits_;
  double whole_timeout_;  // Of the budget that this is a share of.
  std::chrono::steady_clock::time_point start_;
  std::size_t ticks_ = 0;
  std::size_t steps_left_ = std::numeric_limits<std::size_t>::max();
  std::size_t bytes_ = 0;
};

}  // namespace lpeg
