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
class Printer;
using SourcePtr = std::shared_ptr<const Source>;

/// Which of the rewrites of the engine's optimizer a draft has.
enum class Rewrites : std::uint8_t {
  of_meaning,  ///< Those that may change a result. Otherwise it keeps the shape of the text.
  of_time,     ///< Also those that only save calls.
};

/// What a reader is given.
struct ToRead {
  SourcePtr source;
  Alphabet alphabet = Alphabet::unicode;
  Traits traits{};  ///< The dialect's, with the engine filled in.
  Rewrites rewrites = Rewrites::of_meaning;
  /// Go on after a syntax error, and list it in `Draft::errors`.
  bool recovers = false;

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
  /// Older releases did not know its extension, so a file that has that is not for them.
  Version extension_since{};
  /// The title of the feature that `+extras` turns on, and the first release that has it.
  std::string_view extras{};
  Version extras_since{};
  PackageManager manager = PackageManager::none;
  /// The packages whose version counts. The first that the lock file has decides.
  std::vector<std::string_view> packages{};

  bool takes_bytes = true;
  /// Its engine knows nothing of UTF-8.
  bool matches_bytes = false;
  /// Its engine succeeds without having consumed all the input.
  bool accepts_prefix = false;
  /// Its optimizer has rewrites that only save calls.
  bool factors = false;
  /// How to have the engine remember the result of each call. Empty if it cannot.
  std::string_view cache{};
  Traits traits{};

  /// Throws InputError on a syntax error or past a limit; whether the rules are well-formed is for
  /// ClassifiedGrammar to say. Null for a regex, which Π translates.
  Draft (*read)(const ToRead&) = nullptr;
  /// Null for Ford's notation, which `Printer` itself writes.
  std::unique_ptr<Printer> (*printer)(const Engine&, Alphabet) = nullptr;
  /// The modules that one file imports. Null if the dialect has no imports.
  std::vector<std::string> (*imports)(const SourcePtr&) = nullptr;
};

}  // namespace lpeg
