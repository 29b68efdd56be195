// Mends findings in the user's own text.
//
// An edit counts as a fix only if the file reads back with all its comments, the finding is gone
// and no warning has come. It is *safe* if every rule is proved to match the same and make the same
// tree. Otherwise it must change what it is meant to, on an input that the interpreter has run,
// and must reject no input that was accepted, unless that is what it is for.
#pragma once

#include "lint/lint.h"

namespace lpeg {

struct Fix {
  std::string title;
  std::vector<Edit> edits;
  /// For one that is not safe: an input that comes out otherwise, and how, in words.
  std::optional<Text> changed_input{};
  std::string change{};
  /// An input that an entry rule would no longer accept, if the search has found one.
  std::optional<Text> rejected_input{};

  bool is_safe() const { return !changed_input; }
};

/// Another grammar that has some of the same files. A fix must hold for it too.
struct Sharer {
  DocumentPtr grammar;  ///< Null to keep fixes out of those files.
  std::vector<std::string> starts;
  /// From the index of a part of the grammar that is fixed, to that of the same file here.
  std::map<std::size_t, std::size_t> parts;
};

struct LintedFile {
  DocumentPtr grammar;
  LintReport report;
  /// One for each finding, or none at all if they were not asked for.
  std::vector<std::optional<Fix>> fixes{};
  std::vector<Sharer> sharers{};
};

/// Sets `fixes`. Each is checked by itself, against the grammar as it is. A document with syntax
/// errors has none.
void find_fixes(LintedFile& file, const LintOptions& options, Budget& budget);

struct Mended {
  /// For each round of edits, the grammar before it, with just the findings that it has fixed.
  std::vector<LintedFile> rounds;
  LintedFile result;
};

enum class Fixes : std::uint8_t { safe, all };

/// Applies fixes and lints again, until none is left. `file` must have its `fixes`.
Mended apply_fixes(LintedFile file, Fixes wanted, const LintOptions& options, Budget& budget);

}  // namespace lpeg
