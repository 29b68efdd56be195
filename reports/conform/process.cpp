#include "reports/conform/process.h"

#include <fmt/format.h>

#include "engine/base/text.h"

namespace lpeg::conform {
namespace {

std::string script_for(const std::string& command, const std::string& input,
                       const TemporaryFolder& folder) {
  write_file(folder.path("input"), input);
  write_file(folder.path("errors"), "");
  // It has its own process group, which Ctrl-C does not reach. So it watches for our end itself.
  return fmt::format(
      "export TMPDIR={0}; exec <{0}input 2>{0}errors; "
      "(while kill -0 $PPID; do sleep 1; done; kill -KILL 0) >/dev/null 2>&1 & {1}",
      shell_word(folder.path("")), command);
}

}  // namespace

Process::Process(const std::string& command, const std::string& input)
    : child_({"/bin/sh", "-c", script_for(command, input, folder_)}, {.has_output = true}) {}

std::string Process::errors() const {
  constexpr std::size_t kShown = 1000;
  return read_file(folder_.path("errors"), kShown).substr(0, kShown);
}

}  // namespace lpeg::conform
