// What linting some grammars has found. Every format is made from this.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "lint/fix.h"
#include "workspace/status.h"

namespace lpeg {

/// A finding with all that is known of it.
struct Diagnostic {
  const Grammar& grammar;
  const Finding& finding;
  const Fix* fix;  ///< Null if it has none.
  /// It is in the baseline.
  bool is_known = false;

  const CodeInfo& info() const { return info_of(finding.code); }
  const std::string& file() const { return grammar.source().part_at(finding.span.begin).name; }
  const std::string& rule() const { return grammar[finding.rule].name; }
  /// It stays the same when lines move.
  std::string fingerprint() const;
};

std::vector<Diagnostic> diagnostics_of(std::span<const LintedFile> files);

/// The bytes of a file without the fixes, and with them.
struct Rewrite {
  std::string before;
  std::string after;
};

struct LintOutcome {
  std::vector<LintedFile> files{};
  /// What has been applied, as in `Mended::rounds`.
  std::vector<LintedFile> fixed{};
  /// By path. Nothing is written until `save` is called.
  std::map<std::string, Rewrite> rewrites{};
  /// Each names a file.
  std::vector<InputError> errors{};
  /// The indices in `diagnostics` of those in the baseline.
  std::set<std::size_t> known{};
  bool has_baseline = false;

  std::vector<Diagnostic> diagnostics() const;
  std::size_t total(std::size_t LintReport::* count) const;
  Status status() const;
  /// Replaces each rewritten file whole. Throws InputError before it writes any, if one is no plain
  /// file or has changed since it was read.
  void save() const;
};

}  // namespace lpeg
