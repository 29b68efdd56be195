// Bounds the states, memory, work and time of one analysis. Every loop whose length the input
// decides reports here, and a LimitError unwinds it.
//
// An analysis of many rules gives each a *share*, so that a hard one cannot starve the others.
// Shares are counted in steps and bytes, never read off the clock, so they run out at the same
// point on an idle and on a loaded machine. The clock, the real memory of the process and
// cancellation are *hard limits* behind those counts: whoever meets one stops, whatever its share.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

namespace lpeg {

struct Limits {
  std::size_t max_states = 1'000'000;
  std::size_t max_memory_mib = 2048;
  double timeout_seconds = 60;
  /// Caps every `Budget::threshold`. The fuzzer makes it tiny, so that small grammars take the
  /// paths that otherwise only large ones do.
  std::size_t largest_threshold = std::numeric_limits<std::size_t>::max();
  /// The limit on the real memory of the whole process; 0 for none.
  std::size_t max_resident_mib = 0;
  /// How many threads may work at once.
  std::size_t jobs = 1;
  /// Once another thread or a signal handler sets it, the work stops. It must outlive the budgets.
  const std::atomic<bool>* cancelled = nullptr;
};

/// Memory is counted: tables charge an estimate as they grow, and nothing is given back. That errs
/// on the high side. A budget and its shares belong to one thread; `apart` gives one for another.
class Budget {
 public:
  explicit Budget(const Limits& limits = {});

  /// One that also runs out after about that many steps.
  static Budget of_steps(std::size_t steps, const Limits& limits = {});

  /// A depth, size or count at which an algorithm changes its way. Any value from 1 up must give
  /// right results.
  std::size_t threshold(std::size_t usual) const {
    return std::min(usual, limits_.largest_threshold);
  }

  /// Counts `work` small steps, and calls `check` once in a few thousand.
  void tick(std::size_t work = 1) {
    ledger_->steps += work;
    if (ledger_->steps >= next_check_) check();
  }

  /// Counts `bytes` of memory that is about to be taken, and the work of filling it.
  void charge(std::size_t bytes) {
    bytes_ += bytes;
    if ((bytes_ >> 20U) >= limits_.max_memory_mib) out_of_memory();
    if ((bytes >> 20U) > 0) check_resident(bytes);
    tick(1 + (bytes >> 6U));
  }

  /// Throws if `automaton` ("the DFA") has more than the allowed number of states.
  void check_states(std::size_t count, std::string_view automaton) const;

  /// Throws if the steps have run out, or at a hard limit.
  void check();
  [[noreturn]] void out_of_steps() const;
  [[noreturn]] void out_of_memory() const;

  /// The hard limit that has been reached, in words. Any thread may ask.
  std::optional<std::string> hard_limit() const;

  /// The same for the clock and cancellation alone. Those last, so if this gives nothing at the end
  /// of an analysis, they have not touched its result.
  std::optional<std::string> deadline() const;

  /// Throws LimitError for what `hard_limit` gave.
  [[noreturn]] void stop_at(const std::string& reason) const;

  /// A budget for one of several tasks: that part of the steps left, and a count of memory of its
  /// own. Its steps count here too.
  Budget share(double part) const;

  /// The same for a try that is worth only so much memory.
  Budget small_share(double part, std::size_t memory_mib) const;

  /// Lets a share go on as far as the whole analysis may.
  void lift_share();

  /// For work that is worth whatever time there is: it has the hard limits, but no limit on steps,
  /// and those are not counted here.
  Budget without_step_limit() const;

  /// For a table that outlives the analysis that made it.
  Budget without_deadline() const;

  /// A share for one thread of several. Its steps count here only once `settle` is given it.
  Budget apart(double part) const;
  void settle(const Budget& apart) { ledger_->steps += apart.ledger_->steps - apart.first_step_; }

  /// Whether it, or a share of it, has been stopped by a hard limit.
  bool met_hard_limit() const { return ledger_->met_hard_limit; }
  /// The same for want of steps.
  bool ran_out() const { return ledger_->ran_out; }

  const Limits& limits() const { return limits_; }
  double seconds_left() const;
  std::size_t steps_left() const { return last_step_ - std::min(last_step_, ledger_->steps); }

 private:
  /// What a budget has in common with its shares.
  struct Ledger {
    std::size_t steps = 0;
    bool met_hard_limit = false;
    bool ran_out = false;
    double next_look_at_memory = 0;  // In seconds from the start.
  };

  bool is_cancelled() const { return limits_.cancelled != nullptr && *limits_.cancelled; }
  double seconds_spent() const;
  bool is_over_resident(std::size_t more_bytes) const;
  void check_resident(std::size_t more_bytes) const;

  Limits limits_;
  std::chrono::steady_clock::time_point start_;
  std::shared_ptr<Ledger> ledger_;
  std::size_t whole_memory_mib_;  // Of the budget that this is a small share of.
  std::size_t first_step_ = 0;
  std::size_t last_step_ = std::numeric_limits<std::size_t>::max();
  std::size_t next_check_ = 0;
  std::size_t bytes_ = 0;
};

/// The real memory of this process now, or 0 where the system does not tell.
std::size_t resident_bytes();

/// The least that the limit on real memory allows. Z3 alone needs much of it.
constexpr std::size_t kLeastResidentMib = 64;

}  // namespace lpeg
