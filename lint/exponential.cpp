// exponential-time: puts what proofs/time finds into words.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/dialects/table.h"
#include "lint/checks.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

std::string branches_of(const Grammar& grammar, const Fork& fork) {
  constexpr std::size_t kMostNamed = 4;
  const auto line_of = [&](Span span) { return grammar.source().position(span.begin).line; };
  std::vector<std::string> names;
  for (const Span branch :
       std::span(fork.branches).first(std::min(fork.branches.size(), kMostNamed)))
    names.push_back(line_of(branch) == line_of(fork.place) ? as_written(grammar, branch)
                                                           : with_line(grammar, branch));
  if (fork.branches.size() > kMostNamed)
    names.push_back(fmt::format("{} more", fork.branches.size() - kMostNamed));
  if (names.size() == 1) return names.front() + " and what follows it";
  return absl::StrJoin(names.begin(), names.end() - 1, ", ") + " and " + names.back();
}

Finding finding_for(const Grammar& grammar, const Fork& fork) {
  const Dialect& dialect = dialect_of(grammar);
  const std::string cache = dialect.cache.empty()
                                ? fmt::format("{} has no cache that would cure it", dialect.title)
                                : fmt::format("A cache would cure it: {}", dialect.cache);
  const Text input = fork.pump.input(fork.levels);
  // A macro is no rule of its own.
  const RuleId rule = grammar.find(fork.rule).value_or(grammar.find(fork.pump.entry).value());
  return {
      .code = LintCode::exponential_time,
      .rule = rule,
      .span = fork.place,
      .problem = fmt::format("each level of {} makes parsing {:.3g} times slower",
                             quote(fork.pump.opening, grammar.alphabet()), fork.pump.factor),
      .advice = fmt::format(
          "{} parse the same text as '{}'.\n{}.\nParse what they share once, or keep all but "
          "one away from it with a predicate. {}.",
          branches_of(grammar, fork), fork.callee, describe_input(fork, grammar.alphabet()), cache),
      .example = input,
      .harm = Harm{fork.pump.entry, input},
      .pump = fork.pump,
      .related = fork.branches};
}

}  // namespace

Timing check_time(Facts& facts, const std::vector<RuleId>& entries,
                  std::vector<Finding>& findings) {
  const Grammar& grammar = facts.grammar();
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const RuleId entry : entries) names.push_back(grammar[entry].name);
  Budget share = share_for_time(facts.budget());
  const TimeReport report = analyse_time(*as_timed(facts.owner()), names, share);
  for (const Fork& fork : report.forks) findings.push_back(finding_for(grammar, fork));
  return report.timing;
}

}  // namespace lpeg
