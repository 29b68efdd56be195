// Short ways to say what most tests need.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/dfa/dfa.h"
#include "engine/load/load.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::testing {

/// An operand as the command line takes it.
Operand load(const std::string& operand, const LoadOptions& options = {});

/// What the reference interpreter consumes.
Consumed reference(const Operand& operand, TextView input);

Dfa minimal_dfa(const Operand& operand, Mode mode, BackendKind backend = BackendKind::bdd);

Verdict verdict_on(const std::string& left, const std::string& right,
                   const EquivOptions& options = {}, const Limits& limits = {});

/// The message of the InputError that `action` throws, or "no error".
std::string input_error(const std::function<void()>& action);

std::string repeated(const std::string& text, std::size_t times);
std::vector<std::string> lines_of(const std::string& text);
/// The rows of a tab-separated file, without its heading.
std::vector<std::vector<std::string>> read_tsv(const std::string& path);

std::string source_path(const std::string& relative);
std::string binary_path(const std::string& relative);
/// A path below ../shared, which holds other people's grammars; nothing where that is absent.
std::optional<std::string> shared_path(const std::string& relative);

}  // namespace lpeg::testing

/// Declares `variable` as a path below ../shared, or skips the test.
#define SHARED_OR_SKIP(variable, relative)                                            \
  if (!::lpeg::testing::shared_path(relative)) GTEST_SKIP() << "../shared is absent"; \
  const std::string variable = ::lpeg::testing::shared_path(relative).value()
