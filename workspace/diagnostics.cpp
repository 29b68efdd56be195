#include "workspace/diagnostics.h"

#include <fmt/format.h>

#include "engine/base/file_system.h"
#include "engine/base/files.h"
#include "engine/base/hash.h"

namespace lpeg {

std::string Diagnostic::fingerprint() const {
  // The text of a fork is a whole choice, which other edits change too.
  Text place(finding.pump ? TextView() : grammar.source().text(finding.span));
  std::erase_if(place, [](Symbol c) { return c == ' ' || c == '\t' || c == '\n'; });
  return fmt::format("{:016x}",
                     stable_hash(fmt::format("{} {} {}", info().name, rule(), encode(place))));
}

std::vector<Diagnostic> diagnostics_of(std::span<const LintedFile> files) {
  std::vector<Diagnostic> all;
  for (const LintedFile& file : files) {
    for (std::size_t i = 0; i < file.report.findings.size(); ++i) {
      const bool has_fix = i < file.fixes.size() && file.fixes[i];
      all.push_back(
          {file.grammar->grammar(), file.report.findings[i], has_fix ? &*file.fixes[i] : nullptr});
    }
  }
  return all;
}

std::vector<Diagnostic> LintOutcome::diagnostics() const {
  std::vector<Diagnostic> all = diagnostics_of(files);
  for (const std::size_t index : known) all[index].is_known = true;
  return all;
}

std::size_t LintOutcome::total(std::size_t LintReport::* count) const {
  std::size_t sum = 0;
  for (const LintedFile& file : files) sum += file.report.*count;
  return sum;
}

Status LintOutcome::status() const {
  for (const LintedFile& file : files) {
    if (!file.report.failure.empty()) return Status::disagreement;
  }
  if (!errors.empty()) return Status::bad_input;
  for (const Diagnostic& item : diagnostics()) {
    if (!item.is_known && item.finding.severity != Severity::note) return Status::finding;
  }
  const auto is_whole = [](const LintedFile& file) { return file.report.limit.empty(); };
  return std::ranges::all_of(files, is_whole) ? Status::success : Status::unknown;
}

void LintOutcome::save() const {
  for (const auto& [path, rewrite] : rewrites) {
    if (!disk().is_file(path))
      fail_on(path, "it is not fixed, since it is no plain file; --diff prints the fixes");
    if (read_file(path, Source::kMaxBytes) != rewrite.before)
      fail_on(path, "it is not fixed, since it has changed while it was checked");
  }
  for (const auto& [path, rewrite] : rewrites) write_file(path, rewrite.after);
}

}  // namespace lpeg
