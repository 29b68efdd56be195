// Another program, run without a shell and in a process group of its own.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "engine/base/budget.h"

namespace lpeg {

/// What is not named here is /dev/null.
struct Streams {
  std::string input_file{};
  bool has_input = false;   ///< For `write`.
  bool has_output = false;  ///< For `read_line` and `read_all`.
  std::string error_file{};
};

/// Each function that waits does so until the deadline of `clock`.
class Child {
 public:
  enum class Silence : std::uint8_t { ended, timed_out };
  struct Ending {
    int code = 0;
    int signal = 0;  ///< If one has ended it.
  };

  /// Looks for the program on the PATH. Throws InputError if it cannot be started.
  Child(std::vector<std::string> arguments, const Streams& streams);
  /// Kills it, and whatever it has started in its group.
  ~Child();
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// False if it has not taken all of it. What it prints meanwhile is kept for `read_line`.
  bool write(std::string_view bytes, const Budget& clock);
  /// A line too long to be an answer is cut off.
  std::variant<std::string, Silence> read_line(const Budget& clock);
  /// Until it closes its output, or has written more than `limit`.
  std::string read_all(std::size_t limit, const Budget& clock);
  std::optional<Ending> wait(const Budget& clock) const;

 private:
  /// Waits briefly for output, or for room to write. False at the end of the output.
  bool fill(bool wants_to_write = false);

  pid_t pid_ = 0;
  int socket_ = -1;  // Its input.
  int output_ = -1;
  std::string buffer_;
};

}  // namespace lpeg
