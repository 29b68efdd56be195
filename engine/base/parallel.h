// Runs independent tasks on several threads, with the results that one thread would give.
//
// What a task may spend is fixed before any starts, so it does not depend on which others have
// ended. Only the real memory is common to all: a task that meets that limit in company runs again
// alone.
#pragma once

#include <functional>
#include <optional>
#include <type_traits>
#include <vector>

#include "engine/base/budget.h"

namespace lpeg {

/// Calls `task(i, share)` for each i below `count`, on up to `Limits::jobs` threads. A share is at
/// most `part` of the steps left. Among many tasks it is smaller at first, and those that it does
/// not suffice for run again with more; so a task must be repeatable. If tasks throw, the first
/// one's exception is passed on.
void for_each_in_parallel(std::size_t count, Budget& budget, double part,
                          const std::function<void(std::size_t, Budget&)>& task);

/// The same for tasks with a result.
template <class Task>
auto in_parallel(std::size_t count, Budget& budget, double part, const Task& task) {
  using Result = std::invoke_result_t<Task, std::size_t, Budget&>;
  std::vector<std::optional<Result>> slots(count);
  for_each_in_parallel(count, budget, part,
                       [&](std::size_t i, Budget& share) { slots[i].emplace(task(i, share)); });
  std::vector<Result> results;
  results.reserve(count);
  for (std::optional<Result>& slot : slots) results.push_back(std::move(*slot));
  return results;
}

/// How many threads, each with a Z3 of its own, the limit on memory has room for.
std::size_t room_for_threads(const Limits& limits);

}  // namespace lpeg
