// Runs a command, and turns each way that it can end into its exit code.
#include <csignal>
#include <exception>
#include <new>

#include "cli/command.h"
#include "cli/guard.h"
#include "cli/output.h"
#include "engine/base/errors.h"

namespace lpeg::cli {
namespace {

Status run_within_limits(Command& command) {
  try {
    return command.run();
  } catch (const LimitError& limit) {
    print(render::of_limit(limit.what(), command.format()));
  } catch (const std::bad_alloc&) {
    print(
        render::of_limit("the system's memory ran out before --max-memory did", command.format()));
  }
  return Status::unknown;
}

Status run(int argc, const char* const* argv) {
  // A write past `ulimit -f` then fails like any other, and its draft is removed.
  (void)std::signal(SIGXFSZ, [](int /*signal*/) {});
  try {
    std::vector<CommandEntry> commands;
    for (const auto make :
         {check_command, lint_command, diff_command, equiv_command, classify_command,
          compile_command, translate_command, match_command, examples_command, generate_command,
          fuzz_command, coverage_command, conform_command}) {
      commands.push_back(make());
    }
    const auto parsed = parse_arguments(argc, argv, commands);
    if (const auto* code = std::get_if<Status>(&parsed)) return *code;
    const Status code = run_within_limits(*std::get<Command*>(parsed));
    flush_output();
    pass_on_interrupt();
    return code;
  } catch (const InputError& error) {
    print_error(error.what());
    return Status::bad_input;
  } catch (const std::exception& error) {
    print_error(std::string("lpeg-verify: internal error, so there is no verdict: ") +
                error.what());
    print_error("Please report it with the files it read and these arguments:");
    for (int i = 1; i < argc; ++i) print_error("  " + displayable(argv[i]));
    return Status::disagreement;
  }
}

}  // namespace
}  // namespace lpeg::cli

int main(int argc, char** argv) { return static_cast<int>(lpeg::cli::run(argc, argv)); }
