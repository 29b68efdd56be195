// Whether some input makes a parser take exponential time.
//
// A parser that remembers no results parses the same text twice where it gives up a branch and
// the next one begins alike. In `Sum = Leaf "+" Sum / Leaf` with `Leaf = "(" Sum ")" / "1"`, each
// pair of brackets doubles the work. Such a place is a *fork*, and the family of inputs that shows
// it a *pump*. A pump is counted on the reference interpreter; polynomial.h proves that there is
// none.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"

namespace lpeg {

/// The inputs `prefix`, n times `opening`, `middle`, n times `closing`, `suffix`.
struct Pump {
  std::string entry{};
  Text prefix{};
  Text opening{};
  Text middle{};
  Text closing{};
  Text suffix{};
  double factor = 0;  ///< By which each level multiplies the calls.

  Text input(std::size_t levels) const;
};

struct Fork {
  std::string rule;
  Span place;                  ///< The choice, loop, option or predicate.
  std::vector<Span> branches;  ///< What parses the text and is given up, and what parses it again.
  std::string callee;          ///< The rule that is run twice at one position.
  Span again{};  ///< What parses it again. If that is in another rule, `branches` lacks it.
  Pump pump{};
  std::size_t levels = 0;  ///< Enough for about a billion calls.
  double calls = 0;        ///< At so many levels.
  bool has_met_code = false;
};

/// "On "((…))" (30 levels, 61 bytes), 'expr' makes about 10^9 calls"
std::string describe_input(const Fork& fork, Alphabet alphabet);

enum class Timing : std::uint8_t { polynomial, exponential, undecided };
std::string_view name_of(Timing timing);

/// A grammar with the calls that its engine makes. pest factors some neighbouring alternatives.
std::shared_ptr<const ClassifiedGrammar> as_timed(
    const std::shared_ptr<const ClassifiedGrammar>& owner);

/// The part of the work that `analyse_time` is worth. It is under a second by default.
Budget share_for_time(const Budget& budget);

struct TimeReport {
  Timing timing = Timing::undecided;
  std::vector<Fork> forks{};
};

/// `timed` comes from `as_timed`. It looks for pumps only in cycles of calls that have a rule which
/// `is_wanted`. If the budget runs out, it returns what it has.
TimeReport analyse_time(const ClassifiedGrammar& timed, const std::vector<std::string>& entries,
                        Budget& budget, const std::function<bool(RuleId)>& is_wanted = {});

/// The factor of a pump on that grammar: 1 if it is not exponential there. Nothing if the grammar
/// lacks its entry rule, or cannot run it.
std::optional<double> factor_on(const ClassifiedGrammar& timed, const Pump& pump, Budget& budget);

}  // namespace lpeg
