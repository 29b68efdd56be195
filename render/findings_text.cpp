// The findings of `lint` for people. Those of one choice stand together, under the first.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "lint/wording.h"
#include "render/findings.h"
#include "render/output.h"

namespace lpeg::render {
namespace {

using Group = std::vector<const Diagnostic*>;

std::vector<Group> in_groups(const std::vector<Diagnostic>& findings) {
  std::vector<Group> groups;
  std::map<std::tuple<const Grammar*, LintCode, Span, bool>, std::size_t> lists;
  for (const Diagnostic& item : findings) {
    if (item.is_known) continue;
    const Finding& finding = item.finding;
    const std::tuple key(&item.grammar, finding.code, finding.list.value_or(finding.span),
                         finding.harm.has_value());
    const auto [list, is_new] = lists.try_emplace(key, groups.size());
    if (is_new) groups.emplace_back();
    groups[list->second].push_back(&item);
  }
  return groups;
}

/// Empty for a finding that stands alone.
std::string others_in(const Group& group) {
  constexpr std::size_t kMostNamed = 6;
  std::string text;
  for (std::size_t i = 1; i < std::min(group.size(), kMostNamed + 1); ++i)
    text += (i == 1 ? "\n  The same holds for " : ", ") +
            with_line(group[i]->grammar, group[i]->finding.span);
  if (group.size() > kMostNamed + 1)
    text += fmt::format(" and {} more of this choice", group.size() - kMostNamed - 1);
  return text;
}

std::string fixes_in(const Group& group) {
  std::string text;
  for (const Diagnostic* item : group) {
    if (item->fix != nullptr)
      text +=
          fmt::format("\n  {} would {}", item->fix->is_safe() ? "--fix" : "--fix --unsafe-fixes",
                      describe_fix(*item->fix));
  }
  return text;
}

std::string closing_lines(const LintOutcome& outcome) {
  std::string text;
  for (const Diagnostic& item : diagnostics_of(outcome.fixed))
    text += fmt::format("{}: fixed in '{}': {} [{}]\n", displayable(item.file()), item.rule(),
                        describe_fix(*item.fix), item.info().name);
  for (const LintedFile& file : outcome.files) {
    if (file.report.timing != Timing::polynomial) continue;
    const Grammar& grammar = file.grammar->grammar();
    const std::vector<RuleId>& entries = file.report.entries;
    text += fmt::format("{}: proved: no input to {} takes exponential time\n",
                        displayable(grammar.source().name()),
                        entries.size() == 1 ? '\'' + grammar[entries.front()].name + '\''
                                            : fmt::format("its {} entry rules", entries.size()));
  }
  std::map<Severity, std::size_t> counts{{Severity::error, outcome.errors.size()}};
  std::size_t harmful = 0;
  for (const Diagnostic& item : outcome.diagnostics()) {
    if (item.is_known) continue;
    ++counts[item.finding.severity];
    if (item.finding.harm) ++harmful;
  }
  text +=
      fmt::format("errors: {}, warnings: {}, notes: {}, silenced: {}, checks left undecided: {}",
                  counts[Severity::error], counts[Severity::warning], counts[Severity::note],
                  outcome.total(&LintReport::silenced), outcome.total(&LintReport::undecided));
  if (harmful > 0) text += fmt::format(", harmful: {}", harmful);
  if (!outcome.known.empty()) text += fmt::format(", in the baseline: {}", outcome.known.size());
  return text + '\n';
}

}  // namespace

std::string findings_as_text(const LintOutcome& outcome) {
  const std::vector<Diagnostic> findings = outcome.diagnostics();
  std::string text;
  for (const Group& group : in_groups(findings)) {
    const Diagnostic& item = *group.front();
    const Finding& finding = item.finding;
    const Source& source = item.grammar.source();
    text += fmt::format("{}: {}: {} [{}]\n{}\n  {}{}{}{}\n", source.place(finding.span),
                        name_of(finding.severity), finding.problem, item.info().name,
                        source.excerpt(finding.span), finding.harm ? "HARMFUL: " : "",
                        finding.details("\n  "), others_in(group), fixes_in(group));
  }
  return inert(text + closing_lines(outcome));
}

std::string findings_as_annotations(const LintOutcome& outcome) {
  const std::vector<Diagnostic> findings = outcome.diagnostics();
  std::string text;
  for (const InputError& error : outcome.errors)
    text += annotation("error", error.problem(), "unreadable-file");
  for (const Group& group : in_groups(findings)) {
    const Diagnostic& item = *group.front();
    const Severity severity = item.finding.severity;
    text +=
        annotation(severity == Severity::note ? "notice" : name_of(severity), item.grammar.source(),
                   item.finding.span, item.info().name, item.finding.message() + others_in(group));
  }
  return text + inert(closing_lines(outcome));
}

}  // namespace lpeg::render
