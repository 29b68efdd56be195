// What every job begins with: it finds the settings of an operand, and reads it with its parts, its
// dialect and its start rules. The commands and the library have no other way to a grammar.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "engine/load/load.h"
#include "proofs/verdict/progress.h"
#include "workspace/settings.h"

namespace lpeg {

/// A grammar that has been found, and not yet read.
struct Target {
  /// Its path is all of the operand if that is no file.
  GrammarSettings settings;
  /// The file that the user named, which may be a part. Empty if there is none.
  std::string given{};
  std::string rule_suffix{};  ///< ":RULE", if that followed it.
  std::string parser{};       ///< Of those that a crate derives from it. Empty for the usual one.

  std::string operand() const { return settings.path + rule_suffix; }
};

struct Opened : Selection {
  Target target;
  /// The start rules that flags or settings name. If there are none, they are guessed.
  std::vector<std::string> starts{};
  Mode mode = Mode::consume;  ///< ABNF makes it `full`.

  const Grammar& grammar() const { return owner->grammar(); }
};

/// Those of `names` that `grammar` has.
std::vector<RuleId> rules_named(const Grammar& grammar, const std::vector<std::string>& names);

enum class Pair : std::uint8_t { operands, versions };

/// Copy it to change a field for some of the work.
class Workspace {
 public:
  /// Its `dialect` and `with` win over the settings.
  LoadOptions load{};
  /// Otherwise `load.mode` gives way to the one that ABNF needs.
  bool is_mode_given = false;
  /// They win over the settings, in a grammar that has one of them.
  std::vector<std::string> starts{};
  bool uses_settings = true;
  /// Where the search for settings begins.
  std::string folder = ".";
  Limits limits{};
  Progress progress{};
  /// Is called when an analysis begins, and its result is kept until that ends.
  std::function<std::shared_ptr<void>(const Budget&)> guard{};

  const FileSystem& files() const { return *load.files; }
  /// Tells the user something that is no part of a result. `place` may be empty.
  void note(const std::string& place, const std::string& text) const;

  /// Returns `analysis(budget)`, for a new budget.
  template <class Analysis>
  auto within_limits(const Analysis& analysis) const {
    Budget budget(limits);
    const std::shared_ptr<void> guarded = guard ? guard(budget) : nullptr;
    return analysis(budget);
  }

  /// The nearest in `folder` or above it in its repository. If there are none, the defaults.
  const Settings& settings() const;
  const Settings& settings_at(const std::string& path) const;
  /// By those, or by any in the folder of the file or above it.
  bool excludes(const std::string& path) const;
  /// One for each entry that names the operand's file: in `settings`, or else in the nearest
  /// settings above that file which have one. If none does, one for the operand by itself.
  std::vector<Target> targets_of(const std::string& operand) const;

  /// They throw InputError if a grammar cannot be read, or lacks a start rule of its settings.
  Opened open(const Target& target, Budget& budget) const;
  /// As its first target. It must have all the `starts`.
  Opened open(const std::string& operand, Budget& budget) const;
  /// Each is read in the light of the other. A version that no settings name, such as an old one in
  /// a temporary file, is given the dialect, parts and start rules of the other.
  std::array<Opened, 2> open_both(std::array<Target, 2> targets, Pair pair, Budget& budget) const;

  /// Throws InputError if one of `starts` is in none of the grammars.
  void require_starts(std::span<const Opened> grammars) const;
  /// For a job on one rule: the named one, or the first start rule, or else the first of its file.
  Operand rule_of(const Opened& opened) const;

 private:
  std::vector<Opened> open_together(std::span<const Target> targets, Pair pair,
                                    Budget& budget) const;

  mutable std::map<std::string, std::shared_ptr<const Settings>> settings_;  // By real path.
};

/// The nearest folder that has a `.git`: `folder` itself, or one above it. Empty if there is none.
std::string top_of_repository(const std::string& folder, const FileSystem& files);

}  // namespace lpeg
