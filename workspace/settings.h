// lpeg-verify.toml: what a project says of each of its grammars.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/file_system.h"
#include "engine/dialects/table.h"
#include "lint/lint.h"

namespace lpeg {

constexpr const char* kSettingsName = "lpeg-verify.toml";

/// The most that an edit may alter.
enum class MayChange : std::uint8_t { nothing, tree, language };

enum class Level : std::uint8_t { allow, usual, deny };

/// What --allow and --deny, or the key `lint`, say of the checks.
class Levels {
 public:
  /// `word` is a code or `all`. A code that has been named keeps its level under `all`. Throws
  /// InputError if there is no such check.
  void set(std::string_view word, Level level);
  /// To deny a check that is off by default, by its name, turns it on.
  void apply_to(LintOptions& options) const;

 private:
  std::map<LintCode, Level> levels_;
  std::set<LintCode> named_;
};

/// A value that can be checked only once the grammar is read.
struct Mention {
  std::string text;
  Span span;
};

/// What fails. Only `check` follows it.
struct Policy {
  std::string base{};
  std::string specification{};  ///< An operand.
  std::string baseline{};
  std::filesystem::path folder{};  ///< From which the paths in the baseline count.
  Levels levels{};
  MayChange may_change = MayChange::tree;
  bool assume_pure = false;
};

/// What a grammar is, and its policy. Paths are from the working directory.
struct GrammarSettings {
  std::string path{};
  std::vector<std::string> parts{};
  DialectChoice dialect{};
  std::vector<Mention> starts{};
  Policy policy{};
  /// The settings and the number of its entry there. Null unless it has an entry.
  std::shared_ptr<const Source> source{};
  std::size_t entry = 0;
  /// If its path or a part names no file.
  std::optional<PlacedError> missing{};

  /// The path, and then the parts.
  std::vector<std::string> files() const;
};

struct Settings {
  std::vector<std::string> excluded{};  ///< Patterns, from the folder of the settings.
  /// What holds for a grammar that does not say otherwise.
  Policy defaults{};
  std::vector<GrammarSettings> grammars{};
  /// The first name of a file that does not exist. It is no reason to refuse the other grammars.
  std::optional<PlacedError> missing{};

  bool excludes(const std::string& path) const;
};

/// Throws InputError, with a caret and a suggestion, at a mistake.
Settings read_settings(const std::string& path, const FileSystem& files);

/// A path as it is shown: from the working directory, and without needless parts.
std::string shown_path(const std::filesystem::path& path);

}  // namespace lpeg
