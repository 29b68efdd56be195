// The findings of `lint` in each of its formats.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "cli/command.h"
#include "engine/base/json.h"
#include "lint/fix.h"

namespace lpeg::cli {

enum class Format : std::uint8_t { text, github, sarif };
void describe_format(Flags& flags, Format& format);

struct Unreadable {
  std::string file;
  Position position;
  std::string cause;

  /// From the message of an InputError about `path`.
  static Unreadable from(const std::string& path, const std::string& message);
};

/// A finding with all that is known of it.
struct Placed {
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

std::vector<Placed> placed(const std::vector<LintedFile>& files);

struct LintOutcome {
  std::vector<LintedFile> files{};
  /// What `--fix` has applied, as in `Mended::rounds`.
  std::vector<LintedFile> fixed{};
  std::vector<Unreadable> unreadable{};
  /// The indices in `placed(files)` of those in the baseline.
  std::set<std::size_t> known{};

  std::vector<Placed> findings() const;
  std::size_t total(std::size_t LintReport::* count) const;
};

/// Says which files a limit has cut short, and gives the exit code.
ExitCode conclude(const LintOutcome& outcome);

/// "remove 'a'", and for an unsafe one what it changes.
std::string describe_fix(const Fix& fix);
Json pump_json(const Pump& pump, Alphabet alphabet);

std::string findings_as_text(const LintOutcome& outcome);
/// Workflow commands of GitHub Actions.
std::string findings_as_annotations(const LintOutcome& outcome);
Json findings_as_json(const LintOutcome& outcome);
/// SARIF 2.1.0. It has the fixes that are `wanted`.
Json findings_as_sarif(const LintOutcome& outcome, Fixes wanted);

}  // namespace lpeg::cli
