// The jobs `equiv` and `diff`.
#pragma once

#include "proofs/specs/compare.h"
#include "workspace/status.h"
#include "workspace/workspace.h"

namespace lpeg {

/// The verdict on two rules.
struct Judgement {
  Verdict verdict;
  std::array<Operand, 2> rules;
  EquivOptions options;
  /// Set if the clock or a cancellation has ended the work, so that another run may say more.
  std::optional<std::string> deadline{};

  Status status() const;
};

/// The workspace has the mode. An `equivalent` is also tried on the reference interpreter.
Judgement equiv(const Workspace& workspace, const std::array<Target, 2>& operands,
                EquivOptions options);
Judgement equiv(const Workspace& workspace, const std::string& left, const std::string& right,
                const EquivOptions& options);

/// How far the start rules are known to be those that programs start from.
enum class Entries : std::uint8_t { named, engines_default, guessed };

/// The verdicts on two versions of a grammar.
struct Review {
  std::vector<RuleChange> changes;
  Versions versions;
  Entries entries;
  EquivOptions options;
  TimeChanges time{};
  /// The rules that a program may have started from, and that nothing stands in for now.
  std::vector<std::string> removed_entries{};
  std::optional<std::string> deadline{};
  /// Why the engine builds no parser from a version. The verdicts are then on its text alone.
  std::vector<Refusal> old_refusals{};
  std::vector<Refusal> new_refusals{};

  bool has_specification() const {
    return is_specification(*versions.left) || is_specification(*versions.right);
  }
  /// By the trees if `options` ask for them, and else by the accepted text. A new version that is
  /// refused is a finding.
  Status status() const;
};

/// Throws InputError if a start rule is ill-formed. `starts` are those of the new version.
void require_well_formed(const Opened& version, const std::vector<std::string>& starts);

/// Both throw InputError unless the versions are well-formed in that sense.
Review diff(const Workspace& workspace, const Opened& before, const Opened& after,
            EquivOptions options, Budget& budget);
Review diff(const Workspace& workspace, const std::string& before, const std::string& after,
            const EquivOptions& options);

}  // namespace lpeg
