// The job `lint`, which `check` does too.
#pragma once

#include "workspace/baseline.h"
#include "workspace/workspace.h"

namespace lpeg {

enum class Fixing : std::uint8_t {
  none,
  find,     ///< Each finding gets its fix.
  propose,  ///< There are also the rewrites that would apply them.
  apply,    ///< The findings are those that are left after the rewrites.
};

struct LintRequest {
  /// Its `only` and `starts` come from each grammar.
  LintOptions options{};
  Fixing fixing = Fixing::none;
  Fixes wanted = Fixes::safe;
  Baseline baseline{};
};

class Linter {
 public:
  explicit Linter(const Workspace& workspace);

  /// Reads each grammar once. What cannot be read becomes an error of the outcome; after a
  /// syntax error, the other rules are still there.
  std::vector<Opened> open(const std::vector<Target>& targets, const Budget& budget);
  void run(std::span<const Opened> grammars, const LintRequest& request, Budget& budget);
  /// The grammar with the fixes so far.
  Opened refreshed(const Opened& grammar, Budget& budget) const;

  /// It reads the files with the fixes so far.
  const Workspace& workspace() const { return workspace_; }
  LintOutcome& outcome() { return outcome_; }

 private:
  /// With no findings yet.
  LintedFile prepared(const Opened& grammar, const LintRequest& request, Budget& budget) const;
  void mend(const Opened& grammar, const LintRequest& request, Budget& budget);
  void rewrite(const Source& before, const Source& after);

  Buffers fixed_;
  Workspace workspace_;
  LintOutcome outcome_;
};

/// An operand that several entries of the settings name is linted as each of them.
LintOutcome lint(const Workspace& workspace, const std::vector<std::string>& operands,
                 const LintRequest& request);

}  // namespace lpeg
