// What the generator of files knows of each dialect: the pieces that it may write, and where.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "engine/grammar/traits.h"

namespace lpeg::fuzz {

/// Texts that can stand in each other's place.
using Options = std::vector<std::string>;

struct Notation {
  Options after_name;
  Options after_body;
  Options sequence;
  Options choice;
  Options terminals;  ///< They consume. The first few come most often.
  Options assertions;
  Options impure;
  /// Each as an opening and a closing that go with any other of the same pair of lists.
  std::vector<std::pair<Options, Options>> groups;
  Options loops;    ///< Suffixes that take at least one turn.
  Options options;  ///< Suffixes that may take none.
  /// The shapes that optimizers rewrite, each beside others that as written mean the same or
  /// nearly. They consume. `$X`, `$Y` and `$Z` stand for expressions that do too.
  std::vector<Options> shapes;
  std::vector<Options> extras;  ///< Rules with a special meaning, macros, and what shapes call.
  /// Shapes whose code really has effects, throws or rejects, and the initializers that it needs.
  /// It writes to `options.log`, and its values come from a global `f`.
  std::vector<Options> acts{};
  Options initializers{};
};

/// With only what that release of the engine takes.
Notation notation_of(const Engine& engine);

}  // namespace lpeg::fuzz
