// Judges a reader by its engine: both run the same files on the same inputs.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "engine/load/load.h"
#include "proofs/verdict/verdict.h"
#include "reports/conform/adapter.h"

namespace lpeg::readers {

/// One release of an engine, and the adapter that runs files in its own notation.
struct Subject {
  std::string dialect;  ///< As --dialect takes it, with its version.
  std::string command;
  /// The adapter that only says whether the engine takes a file.
  std::string builder{};

  LoadOptions options() const;
};

/// Those that a registry offers. pest runs on its VM, and with `derived_pest` as users build it.
std::vector<Subject> subjects();
std::vector<Subject> derived_pest();
Subject subject_named(const std::string& dialect);

struct File {
  std::string name;
  std::string text;
  bool runs_own_code = false;  ///< Otherwise stand-ins take the place of its code.
};

std::vector<File> generated_files(const Subject& subject, std::size_t count, std::uint64_t seed);
/// Those below `folder` that have the extension of the subject's dialect, or of a near one.
std::vector<File> files_below(const std::string& folder, const Subject& subject);

/// Generated files, each with one token changed or one known slip put in.
std::vector<File> near_misses(const Subject& subject, std::size_t count, std::uint64_t seed);

/// Two versions of a file.
using Edit = std::array<File, 2>;

std::vector<Edit> generated_edits(const Subject& subject, std::size_t count, std::uint64_t seed);
/// Those files below `folder` that are named `old` and `new` and stand side by side.
std::vector<Edit> edits_below(const std::string& folder, const Subject& subject);

struct Outcome {
  std::size_t files = 0;  ///< That the engine has taken.
  std::size_t refused = 0;
  std::size_t rules = 0;  ///< That both sides have run.
  std::size_t unsupported = 0;
  std::size_t inputs = 0;
  std::size_t matches = 0;
  std::size_t witnesses = 0;
  std::size_t trees = 0;  ///< Matches whose trees were compared.
  std::size_t tree_witnesses = 0;
  /// Each with the file, the rule, an input and both results.
  std::vector<std::string> differences{};
  /// The same for rules on which the engine did not finish, mostly for backtracking without end.
  std::vector<std::string> unfinished{};
  /// What the engine answered, as in corpus/engines.
  std::vector<Json> answers{};
};

/// A file that the engine takes and we refuse is a difference too, and so is another tree, where
/// the adapter gives those.
Outcome compare_lengths(const Subject& subject, const std::vector<File>& files);

/// The first cause, be it a syntax error. Empty if we take the file.
std::string our_refusal(const Subject& subject, const File& file);
/// A difference is a file that only one of us refuses. It fills in `files` and `refused`, and
/// as `unsupported` the files that we refuse because the engine misreads them.
Outcome compare_refusals(const Subject& subject, const std::vector<File>& files);

/// Has the engine run both versions of each rule that `diff --assume-pure` calls equivalent. Such a
/// rule counts among `rules`, and among `unsupported` if it is only unchanged. A witness that the
/// engine does not confirm is a difference too. Predicates get several definitions, and stateful
/// ones unless the verdict assumes that they are pure. The same goes for the verdicts on trees.
/// Where a file runs its own code, nothing is assumed, and its effects are a part of the tree.
Outcome compare_edits(const Subject& subject, const std::vector<Edit>& edits,
                      const EquivOptions& options);

/// Has the engine run generated files before and after each of so many fixes. A safe fix counts
/// among `rules`, and an unsafe one among `witnesses`. For pest, Peggy and PEG.js.
Outcome compare_fixes(const Subject& subject, std::size_t count, std::uint64_t seed);

/// Enough for small files.
constexpr EquivOptions kWithoutZ3{.check_certificate = false, .searches_by_length = false};

}  // namespace lpeg::readers
