#include "engine/base/child.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <system_error>
#include <thread>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/orphans.h"
#include "engine/base/text.h"

extern char** environ;  // NOLINT(*-redundant-declaration): only glibc declares it.

namespace lpeg {
namespace {

constexpr std::size_t kLongestLine = std::size_t{16} << 20U;

/// Returns 0, or the number of the error. A descriptor that is negative stands for what `streams`
/// name.
int spawn(pid_t& pid, std::vector<std::string>& arguments, const Streams& streams, int input,
          int output, std::string variable) {
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  std::vector<char*> environment{variable.data()};
  for (char** entry = environ; *entry != nullptr; ++entry) environment.push_back(*entry);
  environment.push_back(nullptr);
  posix_spawn_file_actions_t actions{};
  ::posix_spawn_file_actions_init(&actions);
  const auto connect = [&](int stream, int descriptor, const std::string& path, int flags) {
    if (descriptor >= 0) return ::posix_spawn_file_actions_adddup2(&actions, descriptor, stream);
    return ::posix_spawn_file_actions_addopen(
        &actions, stream, path.empty() ? "/dev/null" : path.c_str(), flags, S_IRUSR | S_IWUSR);
  };
  connect(STDIN_FILENO, input, streams.input_file, O_RDONLY);
  connect(STDOUT_FILENO, output, "", O_WRONLY);
  connect(STDERR_FILENO, -1, streams.error_file, O_WRONLY | O_CREAT);
  posix_spawnattr_t attributes{};
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  const int error =
      ::posix_spawnp(&pid, words[0], &actions, &attributes, words.data(), environment.data());
  ::posix_spawn_file_actions_destroy(&actions);
  ::posix_spawnattr_destroy(&attributes);
  return error;
}

}  // namespace

Child::Child(std::vector<std::string> arguments, const Streams& streams) {
  std::array input{-1, -1};
  std::array output{-1, -1};
  int error = 0;
  // Not every system can make a descriptor that is closed on exec in one step, and another child
  // must not inherit it in between.
  start_child([&](std::string variable) {
    // Unlike a pipe, a socket can be written to without SIGPIPE.
    if ((streams.has_input && ::socketpair(AF_UNIX, SOCK_STREAM, 0, input.data()) != 0) ||
        (streams.has_output && ::pipe(output.data()) != 0))
      error = errno;
    for (const int end : {input[0], input[1], output[0], output[1]})
      ::fcntl(end, F_SETFD, FD_CLOEXEC);
    if (error == 0)
      error = spawn(pid_, arguments, streams, input[0], output[1], std::move(variable));
    return error == 0 ? pid_ : 0;
  });
  for (const int end :
       {input[0], output[1], error == 0 ? -1 : input[1], error == 0 ? -1 : output[0]}) {
    if (end >= 0) ::close(end);
  }
  if (error != 0)
    fail_on(arguments[0], fmt::format("cannot run it: {}", std::generic_category().message(error)));
  socket_ = input[1];
  output_ = output[0];
}

Child::~Child() {
  for (const int end : {socket_, output_}) {
    if (end >= 0) ::close(end);
  }
  end_child(pid_);
}

bool Child::fill(bool wants_to_write) {
  constexpr int kMilliseconds = 10;
  std::array<pollfd, 2> ready{{{output_, POLLIN, 0}, {wants_to_write ? socket_ : -1, POLLOUT, 0}}};
  if (::poll(ready.data(), ready.size(), kMilliseconds) <= 0 || ready[0].revents == 0) return true;
  std::array<char, 1U << 14U> piece{};
  const ssize_t count = ::read(output_, piece.data(), piece.size());
  if (count > 0) buffer_.append(piece.data(), static_cast<std::size_t>(count));
  return count > 0;
}

bool Child::write(std::string_view bytes, const Budget& clock) {
  while (true) {
    const ssize_t count = ::send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL | MSG_DONTWAIT);
    if (count < 0 && errno != EAGAIN && errno != EINTR) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    if (bytes.empty()) return true;
    if (buffer_.size() > kLongestLine) buffer_.clear();
    if (clock.deadline() || !fill(/*wants_to_write=*/true)) return false;
  }
}

std::variant<std::string, Child::Silence> Child::read_line(const Budget& clock) {
  for (std::size_t searched = 0;;) {
    if (const std::size_t end = buffer_.find('\n', searched); end != std::string::npos) {
      std::string line = buffer_.substr(0, end);
      buffer_.erase(0, end + 1);
      return line;
    }
    if (buffer_.size() > kLongestLine) return std::exchange(buffer_, {});
    searched = buffer_.size();
    if (clock.deadline()) return Silence::timed_out;
    if (fill()) continue;
    if (buffer_.empty()) return Silence::ended;
    buffer_ += '\n';
  }
}

std::string Child::read_all(std::size_t limit, const Budget& clock) {
  while (buffer_.size() <= limit && !clock.deadline() && fill()) {
  }
  return std::exchange(buffer_, {});
}

std::optional<Child::Ending> Child::wait(const Budget& clock) const {
  constexpr std::chrono::microseconds kLongestPause(5000);
  for (std::chrono::microseconds pause(50);; pause = std::min(pause + (pause / 8), kLongestPause)) {
    // It is not reaped, so that its number still names its group.
    siginfo_t info{};
    if (::waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
        info.si_pid != 0)
      return info.si_code == CLD_EXITED ? Ending{info.si_status} : Ending{0, info.si_status};
    if (clock.deadline()) return std::nullopt;
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace lpeg
