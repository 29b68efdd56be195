#include "engine/base/errors.h"

#include <fmt/format.h>

#include "engine/base/text.h"

namespace lpeg {
namespace {

std::string message_of(const Problem& problem, const std::string& excerpt) {
  const std::optional<Position>& at = problem.position;
  return fmt::format("{}{}: error: {}{}{}",
                     problem.file.empty() ? "lpeg-verify" : displayable(problem.file),
                     at ? fmt::format(":{}:{}", at->line, at->column) : "", problem.cause,
                     excerpt.empty() ? "" : "\n", excerpt);
}

}  // namespace

InputError::InputError(const std::string& message)
    : std::runtime_error(message), problem_(std::make_shared<Problem>(Problem{"", message})) {}

InputError::InputError(Problem problem, const std::string& excerpt)
    : std::runtime_error(message_of(problem, excerpt)),
      problem_(std::make_shared<Problem>(std::move(problem))) {}

void fail_usage(const std::string& cause) { throw InputError(Problem{"", cause}); }

void fail_on(const std::string& file, const std::string& cause) {
  throw InputError(Problem{file, cause});
}

}  // namespace lpeg
