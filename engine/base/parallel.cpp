#include "engine/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <numeric>
#include <system_error>
#include <thread>
#include <utility>

namespace lpeg {
namespace {

using SharedTask = std::function<void(std::size_t, Budget&)>;

struct TaskRun {
  std::size_t index;
  Budget share;
  std::exception_ptr error{};

  void run(const SharedTask& task) {
    try {
      task(index, share);
    } catch (...) {
      error = std::current_exception();
    }
  }
};

void run_on_threads(std::vector<TaskRun>& runs, std::size_t count, const SharedTask& task) {
  std::atomic<std::size_t> next{0};
  const auto work = [&] {
    for (std::size_t i = next++; i < runs.size(); i = next++) runs[i].run(task);
  };
  std::vector<std::jthread> others;
  try {
    while (others.size() + 1 < count) others.emplace_back(work);
  } catch (const std::system_error&) {
    others.shrink_to_fit();  // Those that the system did give will do.
  }
  work();
}

std::vector<TaskRun> run_round(const std::vector<std::size_t>& indices, Budget& budget, double part,
                               const SharedTask& task) {
  std::vector<TaskRun> runs;
  runs.reserve(indices.size());
  for (const std::size_t index : indices) runs.push_back({index, budget.apart(part)});
  const std::size_t threads =
      std::min({budget.limits().jobs, room_for_threads(budget.limits()), runs.size()});
  run_on_threads(runs, threads, task);
  for (TaskRun& run : runs) {
    if (threads == 1 || !run.share.met_hard_limit() || budget.deadline()) continue;
    run = {run.index, budget.apart(part)};
    run.run(task);
  }
  for (const TaskRun& run : runs) budget.settle(run.share);
  return runs;
}

}  // namespace

std::size_t room_for_threads(const Limits& limits) {
  return std::max<std::size_t>(limits.max_memory_mib / (2 * kLeastResidentMib), 1);
}

void for_each_in_parallel(std::size_t count, Budget& budget, double part, const SharedTask& task) {
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  const auto part_for_each = [&] {
    return open.size() <= 1 ? part : std::min(part, 0.8 / static_cast<double>(open.size()));
  };
  std::vector<std::exception_ptr> errors(count);
  for (double last_part = 0; !open.empty() && part_for_each() >= 2 * last_part;) {
    last_part = part_for_each();
    for (const TaskRun& run : run_round(std::exchange(open, {}), budget, last_part, task)) {
      errors[run.index] = run.error;
      if (run.share.ran_out()) open.push_back(run.index);
    }
  }
  for (const std::exception_ptr& error : errors) {
    if (error) std::rethrow_exception(error);
  }
}

}  // namespace lpeg
