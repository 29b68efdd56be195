#include "cli/output.h"

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "cli/progress.h"

namespace lpeg::cli {
namespace {

[[noreturn]] void cannot_write() {
  fail_on("<stdout>", "cannot write it: " + std::generic_category().message(errno));
}

}  // namespace

void print(const render::Output& output) {
  erase_progress();
  if (std::fwrite(output.out.data(), 1, output.out.size(), stdout) != output.out.size())
    cannot_write();
  if (output.err.empty()) return;
  if (!output.out.empty()) flush_output();
  // There is nowhere left to report a failure of either call.
  (void)std::fflush(stdout);
  (void)std::fputs(render::inert(output.err).c_str(), stderr);
}

void flush_output() {
  if (std::fflush(stdout) != 0) cannot_write();
}

void print_error(const std::string& line) { print({"", line + '\n'}); }

}  // namespace lpeg::cli
