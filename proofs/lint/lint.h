// Finds faults in one grammar. A warning is given only for what is proved.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"
#include "proofs/verdict/progress.h"

namespace lpeg {

enum class Severity : std::uint8_t { note, warning, error };
std::string_view name_of(Severity severity);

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
};

struct CodeInfo {
  LintCode code;
  std::string_view name;
  Severity severity;
  std::string_view summary;
};

/// In the order of LintCode.
const std::vector<CodeInfo>& lint_codes();
inline const CodeInfo& info_of(LintCode code) { return lint_codes()[index_of(code)]; }

struct Finding {
  LintCode code;
  RuleId rule;
  Span span;
  std::string problem;
  /// The cause and the likely repair.
  std::string advice;
  std::optional<Text> example{};
  /// The expression that it is about; for a dead alternative, that alternative.
  std::optional<ExprId> expr{};
};

struct LintOptions {
  bool backtracking = false;
  bool check_certificates = true;
  /// Report the findings in this rule and no other.
  std::optional<RuleId> only{};
  /// The entry rules. If there are none, they are inferred.
  std::vector<RuleId> starts{};
  /// Also report what holds only if semantic predicates are pure.
  bool assume_pure = false;
};

struct LintReport {
  std::vector<Finding> findings;  ///< In the order of their places.
  std::size_t silenced = 0;
  /// Checks with neither a proof nor a counterexample.
  std::size_t undecided = 0;
  /// Set if some of those are undecided because a limit was reached.
  std::string limit{};
};

LintReport lint(const std::shared_ptr<const ClassifiedGrammar>& grammar, const LintOptions& options,
                Budget& budget, const Progress& progress = {});

}  // namespace lpeg
