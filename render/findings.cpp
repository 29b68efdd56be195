#include "render/findings.h"

#include <fmt/format.h>

namespace lpeg::render {
namespace {

Output of_patch(const LintOutcome& outcome, bool is_terminal) {
  Output output{rewrites_as_patch(outcome)};
  if (is_terminal) {
    const std::string patch = std::exchange(output.out, {});
    for (std::size_t begin = 0, end = 0; begin < patch.size(); begin = end + 1) {
      end = patch.find_first_of("\t\n", begin);
      output.out += displayable(patch.substr(begin, end - begin)) + patch[end];
    }
  }
  for (const Diagnostic& item : outcome.diagnostics()) {
    if (item.fix != nullptr && !item.fix->is_safe())
      output.err +=
          fmt::format("{}: note: --unsafe-fixes would {}\n",
                      item.grammar.source().place(item.finding.span), describe_fix(*item.fix));
  }
  return output;
}

Output of_findings(const LintOutcome& outcome, const LintStyle& style) {
  if (style.format == Format::sarif) return {line_of(findings_as_sarif(outcome, style.wanted))};
  if (style.format == Format::github) return {findings_as_annotations(outcome)};
  if (outcome.files.empty()) return {};
  if (style.format == Format::text)
    return style.as_patch ? of_patch(outcome, style.is_terminal)
                          : Output{findings_as_text(outcome)};
  Json object = findings_as_json(outcome);
  if (style.as_patch) object.set("diff", rewrites_as_patch(outcome));
  return {line_of(object)};
}

}  // namespace

std::string describe_fix(const Fix& fix) {
  return fix.is_safe() ? fix.title : fix.title + "; then " + fix.change;
}

Output of_lint(const LintOutcome& outcome, const LintStyle& style) {
  Output output = of_findings(outcome, style);
  for (const InputError& error : outcome.errors) output.err += std::string(error.what()) + '\n';
  for (const LintedFile& file : outcome.files) {
    if (!file.report.failure.empty())
      output.err +=
          fmt::format("{}: internal error, so this grammar was not checked; please report it: {}\n",
                      displayable(file.grammar->source().name()), file.report.failure);
    if (!file.report.limit.empty())
      output.err +=
          fmt::format("{}: some checks were cut short: {}\n",
                      displayable(file.grammar->grammar().source().name()), file.report.limit);
  }
  return output;
}

}  // namespace lpeg::render
