// Finds faults in one grammar. A warning is given only for what is proved.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/budget.h"
#include "engine/dialects/document.h"
#include "lint/codes.h"
#include "proofs/time/time.h"
#include "proofs/verdict/progress.h"

namespace lpeg {

/// An input on which a fault changes what an entry rule does.
struct Harm {
  std::string entry;
  Text input;
  /// In words, unless the finding's own words have it: "rejects it".
  std::string effect{};
};

/// Edits that may mend a finding. They are a guess: fix.h decides whether it is right.
struct Proposal {
  enum class Aim : std::uint8_t {
    same_trees,
    same_text,  ///< It may change the trees, but not what the entry rules accept.
    more_text,  ///< The rule is to match more than it does.
    no_harm,    ///< The input that shows the harm is to come out otherwise.
    less_text,  ///< The same, by rejecting inputs that are accepted by mistake. No other aim may.
  };
  std::string title;
  std::vector<Edit> edits;
  Aim aim = Aim::no_harm;
};

class Trials;

struct Finding {
  LintCode code;
  RuleId rule;
  Span span;
  std::string problem;
  /// The cause and the likely repair.
  std::string advice;
  std::optional<Text> example{};
  /// The expression that it is about; for an alternative that is dead or shadowed, that
  /// alternative.
  std::optional<ExprId> expr{};
  std::optional<Harm> harm{};
  std::optional<Pump> pump{};
  /// The choice that it stands in, if it is about an alternative.
  std::optional<Span> list{};
  /// The alternative that matches first, the branches that parse the same text, the keywords, or
  /// the whole of a token.
  std::vector<Span> related{};
  /// Its check's search for `harm`, if that is not known at once.
  std::optional<Harm> (*find_harm)(Trials&, const Finding&) = nullptr;
  /// Its check's fixes, if there are any, the likeliest first.
  std::function<std::vector<Proposal>(const Document&, const Finding&)> propose{};
  Severity severity = info_of(code).severity;

  /// The advice, and what harm it does. `line_break` stands between sentences.
  std::string details(const std::string& line_break = " ") const;
  std::string message() const { return problem + ": " + details(); }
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
  /// Codes that are not looked for.
  std::set<LintCode> allowed{};
  /// Notes of these codes become warnings.
  std::set<LintCode> denied{};
  /// Do not look into the rules that `only` calls. It is then blamed for what fails in those.
  bool is_only_alone = false;
};

struct LintReport {
  /// Errors first, then what does harm, and otherwise in the order of their places.
  std::vector<Finding> findings{};
  /// Nothing if it was not asked.
  std::optional<Timing> timing{};
  std::vector<RuleId> entries{};  ///< Of which `timing` speaks.
  std::size_t silenced = 0;
  /// Checks with neither a proof nor a counterexample.
  std::size_t undecided = 0;
  /// Set if some of those are undecided because a limit was reached.
  std::string limit{};
  /// For a caller that has caught a fault of our own: its message. There are then no findings.
  std::string failure{};
};

/// Of a document with syntax errors, it reports only what holds whatever the broken text should be.
LintReport lint(const DocumentPtr& document, const LintOptions& options, Budget& budget,
                const Progress& progress = {});

}  // namespace lpeg
