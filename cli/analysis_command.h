// The flags that all commands on grammars share, and how they load their operands.
#pragma once

#include "cli/command.h"
#include "cli/walls.h"
#include "engine/load/load.h"
#include "proofs/verdict/verdict.h"

namespace lpeg::cli {

class AnalysisCommand : public Command {
 public:
  void describe(Flags& flags) final;
  bool wants_json() const final { return json_; }

 protected:
  virtual void describe_own(Flags& flags) = 0;
  void describe_mode(Flags& flags, Mode preset);
  static void describe_backend(Flags& flags, BackendKind& backend);
  /// The flags of `equiv` and `diff`, which `comparison_options` then gives.
  void describe_comparison(Flags& flags);
  EquivOptions comparison_options() const;

  /// Takes full mode if one of the operands is ABNF. Throws InputError if --mode has asked for
  /// another.
  void settle_mode(const std::vector<std::string>& operands);
  Mode mode() const { return load_.mode; }
  /// As --mode has it.
  std::string_view mode_name() const { return comparison_.trees ? "tree" : name_of(mode()); }
  Limits limits() const;
  void preset_mode(Mode mode) { load_.mode = mode; }
  void preset_timeout(double seconds) { limits_.timeout_seconds = seconds; }
  static void describe_purity(Flags& flags, bool& assume_pure);
  void describe_starts(Flags& flags);
  const std::vector<std::string>& starts() const { return starts_; }
  /// Throws InputError if one of them is in none of `selections`.
  void require_starts(const std::vector<Selection>& selections) const;
  /// The flag of the commands that have work for several threads.
  void describe_jobs(Flags& flags);

  /// Returns `analysis(budget)`, which must print nothing to standard output.
  template <class Analysis>
  auto within_limits(const Analysis& analysis) const {
    Budget budget(limits());
    const Walls walls(budget, json_);
    return analysis(budget);
  }
  /// `operands` are those that are compared with each other.
  LoadOptions load_options(const std::vector<std::string>& operands = {}) const;
  Loader make_loader(const std::vector<std::string>& operands = {}) const {
    return Loader(load_options(operands));
  }
  /// Whether those are versions of one grammar.
  virtual bool compares_versions() const { return false; }

  /// Says so if that is the first rule for want of a name, and the grammar does not start there.
  static Operand operand_of(const Selection& selection);

 private:
  static constexpr std::size_t kNoBound = std::numeric_limits<std::size_t>::max();

  LoadOptions load_;
  Limits limits_;
  EquivOptions comparison_;
  std::tuple<Mode&, bool&> mode_and_trees_{load_.mode, comparison_.trees};
  bool is_mode_given_ = false;
  std::vector<std::string> starts_;
  std::size_t bound_ = kNoBound;
  std::size_t jobs_ = std::numeric_limits<std::size_t>::max();
  bool no_prove_ = false;
  bool bytes_ = false;
  bool json_ = false;
};

}  // namespace lpeg::cli
