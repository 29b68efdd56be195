#include "testing/sandbox.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>

#include "engine/base/files.h"
#include "testing/support.h"

namespace lpeg::testing {

std::string Sandbox::write(const std::string& name, const std::string& contents) const {
  write_file(path(name), contents);
  return path(name);
}

Run Sandbox::shell(const std::string& command, const std::string& input) const {
  write(".command", command);
  write(".in", input);
  const int status =
      // NOLINTNEXTLINE(bugprone-command-processor): a shell is what the test asks for.
      std::system(fmt::format("cd {} && PATH={}:$PATH bash .command <.in >.out 2>.err",
                              shell_word(path("")), shell_word(binary_path("")))
                      .c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(path(".out")),
          read_file(path(".err"))};
}

Run Sandbox::tool(const std::vector<std::string>& arguments, const std::string& input) const {
  std::string command = "lpeg-verify";
  for (const std::string& argument : arguments) command += ' ' + shell_word(argument);
  return shell(command, input);
}

}  // namespace lpeg::testing
