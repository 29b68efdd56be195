// The job `check`: it lints the grammars of a project, and compares each with an earlier commit.
#pragma once

#include "workspace/compare.h"
#include "workspace/linter.h"

namespace lpeg {

struct CheckRequest {
  /// Grammars, parts of them, or settings that list them. With none, all that the repository or the
  /// settings have.
  std::vector<std::string> files{};
  std::string base{};
  bool is_lint_only = false;
  /// It wins over the settings.
  std::optional<MayChange> may_change{};
  bool assume_pure = false;
  Fixing fixing = Fixing::none;
  Fixes wanted = Fixes::safe;
};

/// What has come of comparing a grammar with its earlier version.
enum class Past : std::uint8_t {
  not_asked,
  no_repository,
  added,
  unchanged,
  compared,
  old_unreadable,
  old_ill_formed,  ///< No parser was made from it, so its repair passes.
  new_ill_formed,
};

struct CheckedGrammar {
  std::string file;
  Past past = Past::not_asked;
  std::string base{};
  std::string base_file{};  ///< From the top of the repository.
  /// The files that the old version was read with, although they are those of the working copy.
  std::vector<std::string> borrowed{};
  std::optional<Review> review{};
  std::optional<InputError> error{};
  /// Whether it keeps to what may change.
  Status status = Status::success;
  std::string specification{};
  std::optional<Judgement> against_specification{};

  bool is_refused() const { return review && !review->new_refusals.empty(); }
  /// A proof is often out of reach there, so only a witness counts.
  bool breaks_specification() const {
    return against_specification && against_specification->status() == Status::finding;
  }
};

struct CheckOutcome {
  LintOutcome lint{};
  std::vector<CheckedGrammar> grammars{};
  /// One for each repository and base.
  std::vector<std::string> bases{};
  std::vector<std::string> deleted{};
  /// Grammars that the settings of the base took, and that today's leave out.
  std::vector<std::string> dropped{};
  /// Files that were given, and that the settings exclude.
  std::vector<std::string> excluded{};

  Status status() const;
};

/// Each grammar has the whole of the limits. The files of `load.with` are added to its parts.
/// Throws InputError if there is no grammar, or if there is a repository and no base.
CheckOutcome check(const Workspace& workspace, const CheckRequest& request);

}  // namespace lpeg
