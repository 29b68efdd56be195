// `diff` and `lint` give the same results on one thread and on several, also where shares run out.
#include <fmt/format.h>

#include "engine/base/errors.h"
#include "fuzz/checks/common.h"
#include "fuzz/checks/pairs.h"
#include "lint/lint.h"
#include "proofs/diff/diff.h"

namespace lpeg::fuzz {
namespace {

std::string in_full(const Verdict& verdict) {
  if (const auto* unknown = std::get_if<Unknown>(&verdict)) return unknown->reason;
  if (const auto* different = std::get_if<Different>(&verdict))
    return fmt::format("{} {}", quote(different->witness), different->shortest);
  return std::get<Equivalent>(verdict).smtlib;
}

std::string results_with(const Case& example, std::size_t jobs) {
  const Versions versions{load_operand(example, example.operands.at(0)).owner,
                          load_operand(example, example.operands.at(1)).owner};
  Limits limits = case_budget(example).limits();
  limits.max_memory_mib =
      Limits().max_memory_mib;  // It decides how many threads there is room for.
  limits.jobs = jobs;
  const std::size_t steps = std::size_t{10'000} << (example.inputs.size() % 8);
  std::string text;
  text += limit_met([&] {
    Budget budget = Budget::of_steps(steps, limits);
    for (const RuleChange& change : diff_grammars(
             versions, {}, {.mode = example.mode, .keep_smtlib = true, .bound = 3}, budget)) {
      if (change.verdict) text += in_full(*change.verdict) + '\n';
    }
  });
  Budget budget = Budget::of_steps(steps, limits);
  const LintReport report = lint(select_operand(example, example.operands.at(1)).owner, {}, budget);
  for (const Finding& finding : report.findings) text += finding.problem + finding.advice + '\n';
  return fmt::format("{}{} {}", text, report.undecided, report.limit);
}

void verify_threads(const Case& example, Tally& tally) {
  const bool same = results_with(example, 1) == results_with(example, 3);
  require(same, "the number of threads changes no result");
  ++tally.inputs;
  ++tally.matches;
}

}  // namespace

Check threads_check() { return {"threads", pair_of_class<RuleClass::recursive>, verify_threads}; }

}  // namespace lpeg::fuzz
