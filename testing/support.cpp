#include "testing/support.h"

#include <absl/strings/str_split.h>

#include <filesystem>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "oracle/interpreter.h"
#include "proofs/regular/compile.h"
#include "workspace/compare.h"

namespace lpeg::testing {

Operand load(const std::string& operand, const LoadOptions& options) {
  Budget budget;
  return Loader(options).load(operand, budget);
}

Consumed reference(const Operand& operand, TextView input) {
  operand.require(is_runnable);
  Budget budget;
  return oracle::consume(operand.grammar(), operand.rule, input, budget);
}

Dfa minimal_dfa(const Operand& operand, Mode mode, BackendKind backend) {
  Budget budget;
  return compile(operand, mode, backend, budget).minimal;
}

Verdict verdict_on(const std::string& left, const std::string& right, const EquivOptions& options,
                   const Limits& limits) {
  Workspace workspace;
  workspace.load.mode = options.mode;
  workspace.limits = limits;
  return equiv(workspace, left, right, options).verdict;
}

std::string input_error(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

std::vector<std::string> lines_of(const std::string& text) {
  return absl::StrSplit(text, '\n', absl::SkipEmpty());
}

std::vector<std::vector<std::string>> read_tsv(const std::string& path) {
  std::vector<std::vector<std::string>> rows;
  for (const std::string& line : lines_of(read_file(path)))
    rows.push_back(absl::StrSplit(line, '\t'));
  rows.erase(rows.begin());
  return rows;
}

std::string source_path(const std::string& relative) { return LPEG_SOURCE_DIR "/" + relative; }
std::string binary_path(const std::string& relative) { return LPEG_BINARY_DIR "/" + relative; }

std::optional<std::string> shared_path(const std::string& relative) {
  const std::string path = source_path("../shared/" + relative);
  return std::filesystem::exists(path) ? std::optional(path) : std::nullopt;
}

}  // namespace lpeg::testing
