#include "engine/base/orphans.h"

#include <absl/strings/numbers.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <chrono>
#include <csignal>
#include <map>
#include <mutex>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/file_system.h"
#include "engine/base/files.h"

namespace lpeg {
namespace {

struct Family {
  std::mutex mutex;
  std::map<pid_t, std::string> living;  ///< Each Child, with its variable.
  std::size_t started = 0;
  bool adopts = false;
  std::set<pid_t> inherited;  ///< From the shell, as for `> >(tee log)`.
  std::chrono::steady_clock::time_point next_sweep;
};

Family& family() {
  static Family only;
  return only;
}

/// Empty if the process is gone.
std::string process_file(pid_t pid, const char* name) {
  try {
    return read_file(fmt::format("/proc/{}/{}", pid, name));
  } catch (const InputError&) {
    return "";
  }
}

std::set<pid_t> own_children() {
  std::set<pid_t> children;
  if (siginfo_t info{}; ::waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT) != 0)
    return children;
  const std::string parent = fmt::format(" {} ", ::getpid());
  for (const std::string& name : disk().names_in("/proc")) {
    pid_t pid = 0;
    // "PID (NAME) STATE PARENT …", where the state is one letter.
    const std::string fields = absl::SimpleAtoi(name, &pid) ? process_file(pid, "stat") : "";
    if (!fields.empty() && fields.substr(fields.rfind(')') + 3).starts_with(parent))
      children.insert(pid);
  }
  return children;
}

void kill_and_reap(pid_t pid) {
  ::kill(-pid, SIGKILL);
  ::kill(pid, SIGKILL);  // It may have left its group.
  ::waitpid(pid, nullptr, 0);
}

/// The children of each that is ended become ours in turn.
void sweep(const Family& all) {
  for (bool has_ended_one = all.adopts; std::exchange(has_ended_one, false);) {
    for (const pid_t pid : own_children()) {
      if (all.living.contains(pid) || all.inherited.contains(pid)) continue;
      const std::string environment = process_file(pid, "environ");
      if (std::ranges::any_of(all.living, [&](const auto& child) {
            return environment.find(child.second + '\0') != std::string::npos;
          }))
        continue;
      kill_and_reap(pid);
      has_ended_one = true;
    }
  }
}

}  // namespace

void adopt_orphans() {
#ifdef __linux__
  const std::scoped_lock lock(family().mutex);
  family().inherited = own_children();
  family().adopts = ::prctl(PR_SET_CHILD_SUBREAPER, 1) == 0;
#endif
}

void end_all_children() {
  family().mutex.lock();
  for (const auto& child : std::exchange(family().living, {})) kill_and_reap(child.first);
  sweep(family());
}

void start_child(const std::function<pid_t(std::string)>& start) {
  const std::scoped_lock lock(family().mutex);
  const std::string variable =
      fmt::format("LPEG_VERIFY_CHILD={}-{}", ::getpid(), ++family().started);
  if (const pid_t pid = start(variable); pid != 0) family().living[pid] = variable;
}

void end_child(pid_t pid) {
  // To look through all processes takes longer than many a run of a parser.
  constexpr std::chrono::milliseconds kBetweenSweeps(50);
  Family& all = family();
  const std::scoped_lock lock(all.mutex);
  kill_and_reap(pid);
  all.living.erase(pid);
  if (!all.living.empty() && std::chrono::steady_clock::now() < all.next_sweep) return;
  sweep(all);
  all.next_sweep = std::chrono::steady_clock::now() + kBetweenSweeps;
}

}  // namespace lpeg
