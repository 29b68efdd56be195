#include "lint/lint.h"

#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/dialects/table.h"
#include "engine/grammar/entries.h"
#include "engine/grammar/well_formed.h"
#include "lint/checks.h"

namespace lpeg {
namespace {

Finding finding_for(const ClassifiedGrammar& classified, const Fault& fault) {
  const std::string problem = describe(classified.grammar(), classified.calls(), fault);
  const Syntax& syntax = dialect_of(classified.grammar()).syntax;
  switch (fault.kind) {
    case FaultKind::undefined_rule:
      return {LintCode::undefined_rule, fault.rule, fault.span, problem,
              "define it, or correct the name"};
    case FaultKind::duplicate_rule:
      return {LintCode::duplicate_rule, fault.rule, fault.span, problem,
              "join the two with a choice, or rename one"};
    case FaultKind::left_recursion:
      return {LintCode::left_recursion, fault.rule, fault.span, problem,
              fmt::format("write A{0}A{2}x{3}y{1} as a loop: A{0}y{2}x*{1}", syntax.before_body,
                          syntax.after_body, syntax.sequence, syntax.choice)};
    case FaultKind::nullable_loop: break;
  }
  return {
      LintCode::nullable_loop, fault.rule, fault.span, problem,
      fmt::format(
          R"(make every alternative of the body consume something, as in (!">"{}{})* or (" "{}"x")*)",
          syntax.sequence, syntax.any, syntax.choice)};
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

/// The checks that show a fault on a whole input. They search, so running out of work is no limit
/// that the user need hear of.
void check_entries(Facts& facts, LintReport& report, const Progress& progress) {
  if (progress) progress("trying inputs on", "the entry rules");
  const std::vector<RuleId>& named = facts.options().starts;
  report.entries = named.empty() ? start_rules(*facts.owner()) : named;
  const std::vector<RuleId>& entries = report.entries;
  if (facts.wants(LintCode::exponential_time))
    report.timing = check_time(facts, entries, report.findings);
  Trials trials(facts, entries);
  trials.attempt([&] { add_harm(trials, report.findings); });
  for (const auto& [code, check] : {std::pair(LintCode::no_end_of_input, &check_end_of_input),
                                    {LintCode::space_in_token, &check_spaces},
                                    {LintCode::keyword_prefix, &check_keywords},
                                    {LintCode::shadowed_input, &check_shadows}}) {
    if (facts.wants(code)) trials.attempt([&, run = check] { run(trials, report.findings); });
  }
}

void run_checks(Facts& facts, LintReport& report, const Progress& progress) {
  if (facts.wants(LintCode::dead_alternative) || facts.wants(LintCode::never_matches) ||
      facts.wants(LintCode::constant_predicate))
    check_expressions(facts, report.findings, progress);
  if (facts.wants(LintCode::engine_departure)) check_departures(facts, report.findings);
  if (facts.options().backtracking && facts.wants(LintCode::backtracking))
    check_backtracking(facts, report.findings);
  check_entries(facts, report, progress);
}

}  // namespace

std::string Finding::details(const std::string& line_break) const {
  const std::string text =
      harm && !harm->effect.empty() ? advice + ".\nAs it is, " + harm->effect : advice;
  return absl::StrReplaceAll(text, {{"\n", line_break}});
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
  // The others are about ordered choice.
  if (!grammar->grammar().traits().is_context_free) run_checks(facts, report, progress);
  facts.note_limit(budget.deadline().value_or(""));

  std::erase_if(report.findings, [&](const Finding& finding) {
    return !facts.wants(finding.code) ||
           (options.only && origin_of(grammar->grammar(), finding.rule) != *options.only);
  });

  // The variants of a rule have its faults each.
  const auto place = [](const Finding& finding) { return std::pair(finding.span, finding.code); };
  std::ranges::stable_sort(report.findings, {}, [&](const Finding& finding) {
    return std::pair(place(finding), !finding.harm);
  });
  const auto repeats = std::ranges::unique(report.findings, {}, place);
  report.findings.erase(repeats.begin(), repeats.end());
  report.silenced = std::erase_if(report.findings, [&](const Finding& finding) {
    return is_silenced(grammar->grammar().source(), finding);
  });
  for (Finding& finding : report.findings) {
    if (options.denied.contains(finding.code))
      finding.severity = std::max(finding.severity, Severity::warning);
  }
  std::ranges::stable_sort(report.findings, {}, [](const Finding& finding) {
    return std::tuple(finding.severity != Severity::error, !finding.harm,
                      finding.harm && finding.severity == Severity::note);
  });
  return report;
}

}  // namespace lpeg
