// engine-departure: compares the file as it is written with the file as its engine runs it.
//
// The reader knows the places where the two may differ. Each is tried by itself, so that the
// warning stands at the cause, and is given only with an input that shows it on the whole file.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "lint/checks.h"
#include "proofs/equiv/equiv.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

using Owner = std::shared_ptr<const ClassifiedGrammar>;

/// The name of a rule that is added to hold just the departing expression.
constexpr const char* kExpression = "this";

class DepartureCheck {
 public:
  explicit DepartureCheck(Facts& facts)
      : facts_(facts), draft_(facts.document().syntax()), written_(lowered(draft_, {})) {}

  void run(std::vector<Finding>& findings) {
    std::vector<const Departure*> departures;
    for (const Departure& departure : draft_.departures) {
      if (!departure.what.empty()) departures.push_back(&departure);
    }
    const auto check_one = [&](std::size_t i, Budget& share) {
      Result result;
      result.limit = limit_met([&] {
        share.check();
        result.finding = check(*departures[i], share, result.is_undecided);
      });
      return result;
    };
    for (Result& result :
         in_parallel(departures.size(), facts_.budget(), kShareOfEachRule, check_one)) {
      facts_.note_limit(result.limit);
      if (result.finding) findings.push_back(std::move(*result.finding));
      if (!result.finding && result.is_undecided) facts_.count_undecided();
    }
  }

 private:
  struct Result {
    std::optional<Finding> finding{};
    bool is_undecided = false;
    std::string limit{};
  };

  static Owner lowered(const Draft& draft, std::span<const Departure> departures) {
    return std::make_shared<const ClassifiedGrammar>(lower(with_departures(draft, departures)));
  }

  /// The written rules that reach the rule or macro `name`, nearest first.
  std::vector<RuleId> users_of(const std::string& name) const {
    const Grammar& grammar = written_->grammar();
    IdVector<RuleId, std::vector<RuleId>> callers(grammar.rule_count());
    std::vector<RuleId> users;
    for (const RuleId rule : grammar.rule_ids()) {
      for (const RuleId callee : written_->calls().all().successors(rule))
        callers[callee].push_back(rule);
      if (grammar[rule].name == name) users.push_back(rule);
    }
    std::set<RuleId> seen(users.begin(), users.end());
    for (std::size_t i = 0; i < users.size(); ++i) {
      for (const RuleId caller : callers[users[i]]) {
        if (seen.insert(caller).second) users.push_back(caller);
      }
    }
    std::erase_if(users, [&](RuleId rule) { return grammar[rule].origin.has_value(); });
    return users;
  }

  std::optional<Finding> check(const Departure& departure, Budget& budget,
                               bool& is_undecided) const {
    const DraftRule& holder = draft_.rule_at(departure.span);
    const std::vector<RuleId> users = users_of(holder.name);
    if (users.empty()) return std::nullopt;
    const std::string first = written_->grammar()[users.front()].name;
    if (!is_runnable(written_->class_of(users.front())))
      return check_expression(departure, holder, first, budget, is_undecided);

    // A rule can differ only in an atomic caller, or only in the middle of a surrogate pair.
    const Versions versions{written_, lowered(draft_, {&departure, 1})};
    std::vector<std::string> callers;
    for (const RuleId rule : std::span(users).subspan(1))
      callers.push_back(written_->grammar()[rule].name);
    for (const std::vector<std::string>& names : {std::vector{first}, callers}) {
      if (const auto shown = find_difference(versions, facts_.owner(), names, budget, is_undecided))
        return finding_for(departure, shown->first, '\'' + shown->first + '\'', shown->second);
    }
    return std::nullopt;
  }

  /// For a rule that the interpreter cannot run.
  std::optional<Finding> check_expression(const Departure& departure, DraftRule holder,
                                          const std::string& rule, Budget& budget,
                                          bool& is_undecided) const {
    Draft alone = draft_;
    const std::string name = std::string(" ") + kExpression;
    holder.name = name;
    holder.body = departure.written;
    holder.parameters.clear();
    alone.rules.push_back(holder);
    const Versions versions{lowered(alone, {}), lowered(alone, {&departure, 1})};
    if (const auto shown = find_difference(versions, lowered(alone, alone.departures), {name},
                                           budget, is_undecided))
      return finding_for(departure, rule, kExpression, shown->second);
    return std::nullopt;
  }

  /// A rule of `names` that differs between the versions, on an input that `as_run` confirms.
  /// Sets `is_undecided` if some rule is neither shown to differ nor proved not to.
  static std::optional<std::pair<std::string, Different>> find_difference(
      const Versions& versions, const Owner& as_run, const std::vector<std::string>& names,
      Budget& budget, bool& is_undecided) {
    std::vector<RulePair> goals;
    for (const std::string& name : names) {
      const RulePair goal{versions.left->grammar().find(name).value(),
                          versions.right->grammar().find(name).value()};
      const bool can_run = is_runnable(versions.worst_class(goal)) &&
                           is_runnable(as_run->class_of(as_run->grammar().find(name).value()));
      if (can_run) goals.push_back(goal);
      is_undecided = is_undecided || (!can_run && names.size() == 1);
    }
    if (goals.empty()) return std::nullopt;
    const std::vector<Verdict> verdicts =
        compare_rules(versions, goals, {.check_certificate = false}, budget);
    for (std::size_t i = 0; i < goals.size(); ++i) {
      is_undecided = is_undecided || std::holds_alternative<Unknown>(verdicts[i]);
      const auto* found = std::get_if<Different>(&verdicts[i]);
      if (found == nullptr) continue;
      const std::string& name = versions.left->grammar()[goals[i].left].name;
      if (std::optional<Different> confirmed =
              try_input(versions.left_of(goals[i]), {as_run, as_run->grammar().find(name).value()},
                        found->witness, Mode::consume, budget))
        return std::pair(name, std::move(*confirmed));
    }
    return std::nullopt;
  }

  Finding finding_for(const Departure& departure, const std::string& rule,
                      const std::string& subject, const Different& shown) const {
    const auto outcome = [&](Consumed consumed) -> std::string {
      if (!consumed) return "fails";
      const Text taken = shown.witness.substr(0, *consumed);
      const bool splits_pair = !taken.empty() && is_high_surrogate(taken.back());
      return "consumes " + quote(taken, shown.alphabet) +
             (splits_pair ? ", half of a character" : "");
    };
    const Traits& traits = draft_.traits;
    Finding finding{LintCode::engine_departure,
                    facts_.grammar().find(rule).value(),
                    departure.span,
                    fmt::format("{} {}", traits.engine_name, departure.what),
                    fmt::format("on {}, {} as written {}, but in {} it {}; {}",
                                quote(shown.witness, shown.alphabet), subject, outcome(shown.left),
                                dialect_named(traits.engine.dialect).title, outcome(shown.right),
                                departure.advice),
                    shown.witness};
    finding.find_harm = [](Trials& trials, const Finding& own) {
      return trials.harm_at_entry(own);
    };
    return finding;
  }

  Facts& facts_;
  const Draft& draft_;
  Owner written_;
};

}  // namespace

void check_departures(Facts& facts, std::vector<Finding>& findings) {
  const Draft& syntax = facts.document().syntax();
  if (!syntax.traits.engine.as_written && !syntax.departures.empty())
    DepartureCheck(facts).run(findings);
}

}  // namespace lpeg
