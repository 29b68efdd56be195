#include "proofs/lint/lint.h"

#include <absl/strings/str_split.h>
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "engine/grammar/entries.h"
#include "engine/grammar/well_formed.h"
#include "proofs/lint/checks.h"

namespace lpeg {
namespace {

Finding finding_for(const ClassifiedGrammar& classified, const Fault& fault) {
  const std::string problem = describe(classified.grammar(), classified.calls(), fault);
  switch (fault.kind) {
    case FaultKind::undefined_rule:
      return {LintCode::undefined_rule, fault.rule, fault.span, problem,
              "define it, or correct the name"};
    case FaultKind::duplicate_rule:
      return {LintCode::duplicate_rule, fault.rule, fault.span, problem,
              "join the two with a choice, or rename one"};
    case FaultKind::left_recursion:
      return {LintCode::left_recursion, fault.rule, fault.span, problem,
              "write A <- A x / y as a loop: A <- y x*"};
    case FaultKind::nullable_loop: break;
  }
  return {LintCode::nullable_loop, fault.rule, fault.span, problem,
          "make every alternative of the body consume something, as in (!'>' .)* or (' ' / 'x')*"};
}

void add_faults(const ClassifiedGrammar& classified, std::vector<Finding>& findings) {
  const Grammar& grammar = classified.grammar();
  std::vector<Fault> faults;
  for (const RuleId rule : grammar.rule_ids())
    std::ranges::copy(find_faults(grammar, classified.calls(), rule), std::back_inserter(faults));
  std::ranges::stable_sort(faults, {}, &Fault::span);
  std::set<std::uint32_t> cycles;
  for (const Fault& fault : faults) {
    if (is_allowed(grammar, fault)) continue;
    if (fault.kind == FaultKind::left_recursion &&
        !cycles.insert(classified.calls().at_head().component_of(fault.rule)).second)
      continue;
    findings.push_back(finding_for(classified, fault));
  }
}

/// A comment `lpeg-verify: ignore CODE` on the finding's line, or alone on the line before.
bool is_silenced(const Source& source, const Finding& finding) {
  const std::size_t line = source.position(finding.span.begin).line;
  for (std::size_t above = 0; above <= 1 && above < line; ++above) {
    const std::string text = encode(source.line(finding.span.begin, above));
    constexpr std::string_view kMark = "lpeg-verify: ignore ";
    const std::size_t mark = text.find(kMark);
    if (mark == std::string::npos || (above == 1 && text.find_first_not_of(" \t#/*") != mark))
      continue;
    const std::vector<std::string> codes =
        absl::StrSplit(text.substr(mark + kMark.size()), absl::ByAnyChar(" \t,*"));
    if (std::ranges::count(codes, info_of(finding.code).name) > 0) return true;
  }
  return false;
}

}  // namespace

std::string_view name_of(Severity severity) {
  if (severity == Severity::note) return "note";
  return severity == Severity::warning ? "warning" : "error";
}

const std::vector<CodeInfo>& lint_codes() {
  static const std::vector<CodeInfo> codes{
      {LintCode::dead_alternative, "dead-alternative", Severity::warning,
       "An alternative can never be the one that succeeds"},
      {LintCode::never_matches, "never-matches", Severity::warning,
       "An expression fails on every input"},
      {LintCode::backtracking, "backtracking", Severity::warning,
       "A rule rejects an input that it would accept if read as a regex or as ABNF"},
      {LintCode::left_recursion, "left-recursion", Severity::error,
       "A rule can call itself before it consumes anything"},
      {LintCode::nullable_loop, "nullable-loop", Severity::error,
       "The body of a loop can consume nothing"},
      {LintCode::undefined_rule, "undefined-rule", Severity::error,
       "A rule is called but not defined"},
      {LintCode::duplicate_rule, "duplicate-rule", Severity::error, "A rule is defined twice"},
      {LintCode::unused_rule, "unused-rule", Severity::note, "No other rule calls a rule"},
      {LintCode::constant_predicate, "constant-predicate", Severity::note,
       "A predicate has the same result on every input"},
      {LintCode::engine_departure, "engine-departure", Severity::warning,
       "The engine is known to run a rule otherwise than it is written"},
  };
  return codes;
}

LintReport lint(const std::shared_ptr<const ClassifiedGrammar>& grammar, const LintOptions& options,
                Budget& budget, const Progress& progress) {
  LintReport report;
  add_faults(*grammar, report.findings);
  for (const RuleId rule : unused_rules(*grammar, options.starts)) {
    const Rule& unused = grammar->grammar()[rule];
    report.findings.push_back({LintCode::unused_rule, rule, unused.span,
                               fmt::format("no other rule calls '{}'", unused.name),
                               "remove it, or name it with --start if a program starts from it"});
  }
  Facts facts(grammar, options, budget, report);
  check_expressions(facts, report.findings, progress);
  check_departures(facts, report.findings);
  if (options.backtracking) check_backtracking(facts, report.findings);
  facts.note_limit(budget.deadline().value_or(""));

  std::erase_if(report.findings, [&](const Finding& finding) {
    return options.only && origin_of(grammar->grammar(), finding.rule) != *options.only;
  });

  // The variants of a rule have its faults each.
  const auto place = [](const Finding& finding) { return std::pair(finding.span, finding.code); };
  std::ranges::stable_sort(report.findings, {}, place);
  const auto repeats = std::ranges::unique(report.findings, {}, place);
  report.findings.erase(repeats.begin(), repeats.end());
  report.silenced = std::erase_if(report.findings, [&](const Finding& finding) {
    return is_silenced(grammar->grammar().source(), finding);
  });
  return report;
}

}  // namespace lpeg
