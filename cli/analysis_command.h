// The flags that commands on grammars share, and the workspace that they describe.
#pragma once

#include <limits>
#include <tuple>

#include "cli/command.h"
#include "cli/output.h"
#include "inputs/generator.h"
#include "proofs/verdict/verdict.h"
#include "workspace/linter.h"

namespace lpeg::cli {

class AnalysisCommand : public Command {
 public:
  void describe(Flags& flags) final;
  /// SARIF is JSON too, and wins over --json.
  Format format() const final { return json_ && format_ != Format::sarif ? Format::json : format_; }

 protected:
  virtual void describe_own(Flags& flags) = 0;

  void describe_mode(Flags& flags, Mode preset);
  /// `more` is the one beside text and github.
  void describe_format(Flags& flags, Format more);
  static void describe_backend(Flags& flags, BackendKind& backend);
  static void describe_purity(Flags& flags, bool& assume_pure);
  static void describe_drawing(Flags& flags, GeneratorOptions& options);
  /// The flags of `equiv` and `diff`, which `comparison_options` then gives.
  void describe_comparison(Flags& flags);
  EquivOptions comparison_options() const;

  /// --fix and --unsafe-fixes, which the next two give.
  void describe_fixing(Flags& flags);
  Fixing fixing() const;
  Fixes wanted_fixes() const { return takes_unsafe_ ? Fixes::all : Fixes::safe; }

  void preset_mode(Mode mode) { workspace_.load.mode = mode; }
  void preset_timeout(double seconds) { workspace_.limits.timeout_seconds = seconds; }

  Workspace workspace() const;

 private:
  static constexpr std::size_t kNotGiven = std::numeric_limits<std::size_t>::max();

  Workspace workspace_;
  EquivOptions comparison_;
  std::tuple<Mode&, bool&> mode_and_trees_{workspace_.load.mode, comparison_.trees};
  Format format_ = Format::text;
  std::size_t bound_ = kNotGiven;
  std::size_t jobs_ = kNotGiven;
  bool fixes_ = false;
  bool takes_unsafe_ = false;
  bool no_prove_ = false;
  bool no_config_ = false;
  bool bytes_ = false;
  bool json_ = false;
};

}  // namespace lpeg::cli
