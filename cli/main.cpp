// Runs a command, and turns each way that it can end into its exit code.
#include <exception>
#include <new>

#include "cli/command.h"
#include "cli/output.h"
#include "cli/walls.h"
#include "engine/base/errors.h"

namespace lpeg::cli {
namespace {

ExitCode run_within_limits(Command& command) {
  try {
    return command.run();
  } catch (const LimitError& limit) {
    report_limit(limit.what(), command.wants_json());
  } catch (const std::bad_alloc&) {
    report_limit("the system's memory ran out before --max-memory did", command.wants_json());
  }
  return ExitCode::unknown;
}

ExitCode run(int argc, const char* const* argv) {
  try {
    std::vector<CommandEntry> commands;
    for (const auto make :
         {check_command, lint_command, diff_command, equiv_command, classify_command,
          compile_command, translate_command, match_command, examples_command, generate_command,
          fuzz_command, coverage_command, conform_command}) {
      commands.push_back(make());
    }
    const auto parsed = parse_arguments(argc, argv, commands);
    if (const auto* code = std::get_if<ExitCode>(&parsed)) return *code;
    const ExitCode code = run_within_limits(*std::get<Command*>(parsed));
    flush_output();
    pass_on_interrupt();
    return code;
  } catch (const InputError& error) {
    print_error(error.what());
    return ExitCode::bad_input;
  } catch (const std::exception& error) {
    print_error(std::string("lpeg-verify: internal error, so there is no verdict: ") +
                error.what());
    print_error("Please report it with the files it read and these arguments:");
    for (int i = 1; i < argc; ++i) print_error("  " + displayable(argv[i]));
    return ExitCode::disagreement;
  }
}

}  // namespace
}  // namespace lpeg::cli

int main(int argc, char** argv) { return static_cast<int>(lpeg::cli::run(argc, argv)); }
