#include "lint/lint.h"

#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <set>

#include "engine/grammar/entries.h"
#include "lint/checks.h"

namespace lpeg {
namespace {

/// The lines on which comments silence a code, each named by the offset of its start. The comment
/// `lpeg-verify: ignore CODE` holds on its own line, and on the next if it stands alone.
class Silences {
 public:
  explicit Silences(const Document& document) : source_(document.source()) {
    for (const auto& [comment, token] : document.syntax().comments) add(comment, token);
    for (const auto& [code, token] : document.syntax().code_blocks) add(code, token);
  }

  bool cover(const Finding& finding) const {
    return codes_.contains({line_at(finding.span.begin), std::string(info_of(finding.code).name)});
  }

 private:
  std::size_t line_at(std::uint32_t offset) const {
    return offset - (source_.position(offset).column - 1);
  }

  void add(Span comment, Span token_before) {
    constexpr TextView kMark = U"lpeg-verify: ignore ";
    const TextView text = source_.text(comment);
    for (std::size_t at = 0; (at = text.find(kMark, at)) != TextView::npos;) {
      const auto mark = static_cast<std::uint32_t>(comment.begin + at);
      const TextView words = text.substr(at, text.find('\n', at) - at);
      const bool is_alone = token_before.end <= line_at(mark);
      const std::size_t next_line = line_at(mark) + source_.line(mark).size() + 1;
      const std::vector<std::string> codes =
          absl::StrSplit(encode(words), absl::ByAnyChar(" \t,*"));
      for (const std::string& code : codes) {
        codes_.emplace(line_at(mark), code);
        if (is_alone) codes_.emplace(next_line, code);
      }
      at += words.size();
    }
  }

  const Source& source_;
  std::set<std::pair<std::size_t, std::string>> codes_;
};

/// Tells the findings that change what an entry rule does from those that only leave dead text.
void add_harm(Trials& trials, std::vector<Finding>& findings) {
  for (Finding& finding : findings) {
    if (finding.find_harm != nullptr &&
        trials.cover().rule_of(trials.grammar().body_of(finding.rule)))
      finding.harm = finding.find_harm(trials, finding);
  }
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
  // Text with a syntax error may hold the real entry rules, and anything that they do.
  if (facts.document().errors().empty()) return check_entries(facts, report, progress);
  // It may also give a macro arguments that no other call does.
  std::erase_if(report.findings, [&](const Finding& finding) {
    return !facts.document().syntax().rule_at(finding.span).parameters.empty();
  });
}

}  // namespace

std::string Finding::details(const std::string& line_break) const {
  const std::string text =
      harm && !harm->effect.empty() ? advice + ".\nAs it is, " + harm->effect : advice;
  return absl::StrReplaceAll(text, {{"\n", line_break}});
}

LintReport lint(const DocumentPtr& document, const LintOptions& options, Budget& budget,
                const Progress& progress) {
  LintReport report;
  Facts facts(document, options, budget, report);
  check_well_formed(facts, report.findings);
  check_refusals(facts, report.findings);
  check_unused_rules(facts, report.findings);
  // The others are about ordered choice.
  if (!document->grammar().traits().is_context_free) run_checks(facts, report, progress);
  facts.note_limit(budget.deadline().value_or(""));

  std::erase_if(report.findings, [&](const Finding& finding) {
    return !facts.wants(finding.code) ||
           (options.only && origin_of(document->grammar(), finding.rule) != *options.only);
  });

  // The variants of a rule have its faults each.
  const auto place = [](const Finding& finding) { return std::pair(finding.span, finding.code); };
  std::ranges::stable_sort(report.findings, {}, [&](const Finding& finding) {
    return std::pair(place(finding), !finding.harm);
  });
  const auto repeats = std::ranges::unique(report.findings, {}, place);
  report.findings.erase(repeats.begin(), repeats.end());
  const Silences silences(*document);
  report.silenced = std::erase_if(report.findings,
                                  [&](const Finding& finding) { return silences.cover(finding); });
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
