// lpeg-verify.toml: what a project says of each of its grammars.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/dialects/table.h"
#include "lint/codes.h"

namespace lpeg::project {

constexpr const char* kSettingsName = "lpeg-verify.toml";

/// The most that an edit may alter.
enum class MayChange : std::uint8_t { nothing, tree, language };
enum class Level : std::uint8_t { allow, usual, deny };

/// A value that can be checked only once the grammar is read.
struct Mention {
  std::string text;
  Span span;
};

/// Paths are from the working directory.
struct GrammarSettings {
  std::string path{};
  std::vector<std::string> parts{};
  DialectChoice dialect{};
  std::vector<Mention> starts{};
  std::string specification{};  ///< An operand.
  std::string baseline{};
  std::map<LintCode, Level> levels{};
  MayChange may_change = MayChange::tree;
  bool assume_pure = false;
};

struct Settings {
  std::shared_ptr<const Source> source{};
  std::string base{};
  std::vector<std::string> excluded{};  ///< Patterns, from `folder`.
  std::filesystem::path folder{};
  /// What holds for a grammar that does not say otherwise.
  GrammarSettings defaults{};
  std::vector<GrammarSettings> grammars{};

  bool excludes(const std::string& path) const;
};

enum class Paths : std::uint8_t { must_exist, as_given };

/// Throws InputError, with a caret and a suggestion, at a mistake.
Settings read_settings(const std::string& path, Paths paths = Paths::must_exist);

/// A path as it is shown: from the working directory, and without needless parts.
std::string shown_path(const std::filesystem::path& path);

}  // namespace lpeg::project
