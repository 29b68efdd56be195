#include "engine/base/budget.h"

#include <fmt/format.h>

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "engine/base/errors.h"

namespace lpeg {
namespace {

constexpr std::size_t kStepsPerCheck = 4096;
constexpr double kSecondsPerLookAtMemory = 0.002;
constexpr double kNoTimeout = std::numeric_limits<double>::max();

/// The steps that each second of the timeout adds to what is shared out. One core does several
/// times as many, so that a loaded machine gets through them too.
constexpr double kStepsPerSecond = 1e7;

std::string memory_message(std::size_t mib) {
  return fmt::format("the memory limit of {} MiB ran out; raise it with --max-memory", mib);
}

}  // namespace

std::size_t resident_bytes() {
  const int file = ::open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  std::array<char, 64> text{};
  const bool has_text = ::read(file, text.data(), text.size() - 1) > 0;
  ::close(file);
  if (!has_text) return 0;
  char* second_field = nullptr;
  (void)std::strtoull(text.data(), &second_field, 10);
  return std::strtoul(second_field, nullptr, 10) * static_cast<std::size_t>(::getpagesize());
}

Budget::Budget(const Limits& limits)
    : limits_(limits),
      start_(std::chrono::steady_clock::now()),
      ledger_(std::make_shared<Ledger>(Ledger{.next_look_at_memory = kSecondsPerLookAtMemory})),
      whole_memory_mib_(limits.max_memory_mib),
      next_check_(kStepsPerCheck) {}

Budget Budget::of_steps(std::size_t steps, const Limits& limits) {
  Budget budget(limits);
  budget.last_step_ = steps;
  return budget;
}

void Budget::check_states(std::size_t count, std::string_view automaton) const {
  if (count <= limits_.max_states) return;
  throw LimitError(fmt::format("{} needs more than {} states; raise the limit with --max-states",
                               automaton, limits_.max_states));
}

void Budget::check() {
  if (const std::optional<std::string> reason = deadline()) stop_at(*reason);
  if (steps_left() == 0) out_of_steps();
  if (limits_.max_resident_mib > 0 && seconds_spent() >= ledger_->next_look_at_memory) {
    check_resident(0);
    ledger_->next_look_at_memory = seconds_spent() + kSecondsPerLookAtMemory;
  }
  next_check_ = ledger_->steps + kStepsPerCheck;
}

void Budget::out_of_steps() const {
  ledger_->ran_out = true;
  throw LimitError(
      fmt::format("its share of the work that {:.3g} s allow ran out; raise that with --timeout",
                  limits_.timeout_seconds));
}

void Budget::out_of_memory() const { throw LimitError(memory_message(limits_.max_memory_mib)); }

bool Budget::is_over_resident(std::size_t more_bytes) const {
  const auto is_over = [&] {
    return ((resident_bytes() + more_bytes) >> 20U) >= limits_.max_resident_mib;
  };
  if (limits_.max_resident_mib == 0 || !is_over()) return false;
#ifdef __GLIBC__
  malloc_trim(0);  // What earlier tasks have freed is still resident.
#endif
  return is_over();
}

void Budget::check_resident(std::size_t more_bytes) const {
  if (is_over_resident(more_bytes)) stop_at(memory_message(whole_memory_mib_));
}

std::optional<std::string> Budget::hard_limit() const {
  return is_over_resident(0) ? memory_message(whole_memory_mib_) : deadline();
}

std::optional<std::string> Budget::deadline() const {
  if (seconds_left() > 0) return std::nullopt;
  if (is_cancelled()) return "it was interrupted";
  return fmt::format("the time limit of {:.3g} s ran out; raise it with --timeout",
                     limits_.timeout_seconds);
}

void Budget::stop_at(const std::string& reason) const {
  ledger_->met_hard_limit = true;
  throw LimitError(reason);
}

Budget Budget::share(double part) const {
  constexpr double kMostSteps = 1e18;
  const auto in_all =
      static_cast<std::size_t>(std::min(limits_.timeout_seconds * kStepsPerSecond, kMostSteps));
  const std::size_t left = std::min(steps_left(), in_all - std::min(in_all, ledger_->steps));
  Budget result = *this;
  result.last_step_ = ledger_->steps + static_cast<std::size_t>(static_cast<double>(left) * part);
  result.next_check_ = ledger_->steps + kStepsPerCheck;
  result.bytes_ = 0;
  return result;
}

Budget Budget::small_share(double part, std::size_t memory_mib) const {
  Budget small = share(part);
  small.limits_.max_memory_mib = std::min(memory_mib, limits_.max_memory_mib);
  return small;
}

void Budget::lift_share() {
  last_step_ = std::numeric_limits<std::size_t>::max();
  limits_.max_memory_mib = whole_memory_mib_;
}

Budget Budget::without_step_limit() const {
  Budget result(limits_);
  result.limits_.max_memory_mib = result.whole_memory_mib_ = whole_memory_mib_;
  result.start_ = start_;
  return result;
}

Budget Budget::without_deadline() const {
  Limits endless = limits_;
  endless.timeout_seconds = kNoTimeout;
  endless.max_resident_mib = 0;
  endless.cancelled = nullptr;
  return Budget(endless);
}

Budget Budget::apart(double part) const {
  Budget result = share(part);
  result.limits_.jobs = 1;
  result.ledger_ = std::make_shared<Ledger>(Ledger{.steps = ledger_->steps});
  result.first_step_ = ledger_->steps;
  return result;
}

double Budget::seconds_spent() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

double Budget::seconds_left() const {
  if (is_cancelled()) return 0;
  return limits_.timeout_seconds - seconds_spent();
}

}  // namespace lpeg
