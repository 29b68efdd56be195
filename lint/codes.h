// The kinds of finding. docs/checks has a page for each.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "engine/base/ids.h"

namespace lpeg {

enum class Severity : std::uint8_t { note, warning, error };
std::string_view name_of(Severity severity);

/// SARIF gives their numbers, so new ones go at the end.
enum class LintCode : std::uint8_t {
  dead_alternative,
  never_matches,
  backtracking,
  left_recursion,
  nullable_loop,
  undefined_rule,
  duplicate_rule,
  unused_rule,
  constant_predicate,
  engine_departure,
  exponential_time,
  keyword_prefix,
  shadowed_input,
  space_in_token,
  no_end_of_input,
  engine_refusal,
};

struct CodeInfo {
  LintCode code;
  std::string_view name;
  Severity severity;
  std::string_view summary;
  std::string_view description;  ///< Why it matters.
  std::string_view help;         ///< What to do.
};

/// In the order of LintCode.
const std::vector<CodeInfo>& lint_codes();
inline const CodeInfo& info_of(LintCode code) { return lint_codes()[index_of(code)]; }

/// The code of that name, or for `all` every one. Throws InputError, with a suggestion.
std::vector<LintCode> codes_named(std::string_view name);

}  // namespace lpeg
