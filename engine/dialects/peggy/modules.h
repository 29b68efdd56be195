// Joins the files of a Peggy grammar into one. The rule `word` of an imported `lib.peggy` becomes
// `lib.word`, and is kept only if the importing grammar can reach it.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "engine/dialects/common/draft.h"

namespace lpeg::peggy {

/// What an `import` gives a name to.
struct Binding {
  std::string module;
  /// Empty for the module's start rule, and for the module itself, as in `import * as lib`.
  std::string rule{};
};

/// What the reader found in one part of the source. A call of `lib.word` has that name.
struct File {
  std::map<std::string, Binding> bindings{};
  std::vector<std::string> modules{};
};

/// `files` has an entry for each part. A call into a module that was not found is unsupported.
void link_modules(Draft& draft, const std::vector<File>& files);

}  // namespace lpeg::peggy
