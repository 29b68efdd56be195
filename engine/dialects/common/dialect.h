// What the rest of the program knows of a dialect. engine/dialects/table.cpp has one for each.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/source.h"
#include "engine/grammar/traits.h"

namespace lpeg {

struct Draft;
using SourcePtr = std::shared_ptr<const Source>;

/// What a reader is given.
struct ToRead {
  SourcePtr source;
  Alphabet alphabet = Alphabet::unicode;
  Traits traits{};  ///< The dialect's, with the engine filled in.

  const Version& version() const { return traits.engine.version; }
};

/// Which lock file gives the version that a project uses.
enum class PackageManager : std::uint8_t { none, cargo, npm };

struct Dialect {
  std::string_view name;   ///< As --dialect takes it.
  std::string_view title;  ///< As a verdict names it.
  std::vector<std::string_view> extensions{};
  /// The dialects that such a file may really be in, the likeliest first; empty if only this one.
  std::vector<std::string_view> candidates{};
  /// Whether a file must use something of this dialect's own to be taken for it without being told.
  bool needs_evidence = false;

  /// The oldest release that is modelled, then the last of each minor version, in order.
  std::vector<Version> releases{};
  /// The title of the feature that `+extras` turns on, and the first release that has it.
  std::string_view extras{};
  Version extras_since{};
  PackageManager manager = PackageManager::none;
  /// The packages whose version counts. The first that the lock file has decides.
  std::vector<std::string_view> packages{};

  bool takes_bytes = true;
  /// Its engine knows nothing of UTF-8.
  bool matches_bytes = false;
  Traits traits{};

  /// Throws InputError on a syntax error or past a limit; whether the rules are well-formed is for
  /// ClassifiedGrammar to say. Null for a regex, which Π translates.
  Draft (*read)(const ToRead&) = nullptr;
  /// The modules that one file imports. Null if the dialect has no imports.
  std::vector<std::string> (*imports)(const SourcePtr&) = nullptr;
};

}  // namespace lpeg
