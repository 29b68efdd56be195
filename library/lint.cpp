#include "engine/base/utf8.h"
#include "library/options.h"
#include "render/findings.h"
#include "workspace/linter.h"

namespace lpeg_verify {
namespace {

Fix fix_of(const lpeg::Fix& inner, const lpeg::Grammar& grammar) {
  const lpeg::Source& source = grammar.source();
  Fix fix{lpeg::render::describe_fix(inner),
          inner.is_safe(),
          {},
          bytes_of(inner.changed_input.value_or(U""), grammar.alphabet())};
  if (inner.rejected_input) fix.rejects = bytes_of(*inner.rejected_input, grammar.alphabet());
  for (const lpeg::Edit& edit : inner.edits) {
    const lpeg::Position begin = source.position(edit.span.begin);
    const lpeg::Position end = source.position(edit.span.end);
    fix.edits.push_back({source.part_at(edit.span.begin).name, begin.line, begin.column, end.line,
                         end.column, lpeg::encode(edit.text)});
  }
  return fix;
}

std::vector<Finding> findings_of(const std::vector<lpeg::LintedFile>& files) {
  std::vector<Finding> findings;
  for (const lpeg::Diagnostic& item : diagnostics_of(files)) {
    const lpeg::Finding& inner = item.finding;
    const lpeg::Position begin = item.grammar.source().position(inner.span.begin);
    const lpeg::Position end = item.grammar.source().position(inner.span.end);
    findings.push_back(
        {std::string(item.info().name), std::string(name_of(inner.severity)), item.rule(),
         begin.line, begin.column, inner.message(), item.file(), inner.harm.has_value(),
         lpeg::bytes_of(inner.harm ? inner.harm->input : lpeg::Text(), item.grammar.alphabet()),
         end.line, end.column});
    if (item.fix != nullptr) findings.back().fix = fix_of(*item.fix, item.grammar);
  }
  return findings;
}

lpeg::LintOutcome outcome_of(const std::string& grammar, const Options& options,
                             lpeg::Fixing fixing, Fixes wanted) {
  return with_public_errors([&] {
    lpeg::LintOutcome outcome =
        lpeg::lint(Project(options).workspace, {grammar},
                   {{.assume_pure = options.assume_pure},
                    fixing,
                    wanted == Fixes::all ? lpeg::Fixes::all : lpeg::Fixes::safe});
    if (!outcome.errors.empty()) throw InputError(outcome.errors.front().what());
    for (const lpeg::LintedFile& file : outcome.files) {
      if (!file.report.limit.empty()) throw LimitError(file.report.limit);
    }
    return outcome;
  });
}

}  // namespace

std::vector<Finding> lint(const std::string& grammar, const Options& options) {
  const lpeg::Fixing fixing = options.find_fixes ? lpeg::Fixing::find : lpeg::Fixing::none;
  return findings_of(outcome_of(grammar, options, fixing, Fixes::safe).files);
}

Fixed apply_fixes(const std::string& grammar, Fixes wanted, const Options& options) {
  const lpeg::LintOutcome outcome = outcome_of(grammar, options, lpeg::Fixing::apply, wanted);
  Fixed result{{}, findings_of(outcome.fixed), findings_of(outcome.files)};
  for (const auto& [path, rewrite] : outcome.rewrites) result.files[path] = rewrite.after;
  return result;
}

}  // namespace lpeg_verify
