// Gathers the files of one grammar into one Source.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engine/dialects/common/dialect.h"

namespace lpeg {

/// Reads each file once, so that two operands can name rules of the same pipe.
class FileCache {
 public:
  const Source& source_of(const std::string& path);

 private:
  std::map<std::string, Source> sources_;
};

/// A grammar's file, and where to look for the rest of it.
struct Whereabouts {
  const Source& file;
  /// The file in whose project and folder to look. An old version that comes through a pipe has
  /// none of its own, and is given the new version's. Empty to look nowhere.
  std::string home{};
  std::vector<std::string> with{};  ///< The files of --with.
};

struct Assembly {
  SourcePtr source;
  /// Says which files were joined to it unasked. Empty if none were.
  std::string note{};
};

/// The file with those of `with`; without any, with those that its crate joins to it. Then the
/// grammars of the modules that they import.
Assembly assemble(const Whereabouts& place, const Dialect& dialect, FileCache& files);

}  // namespace lpeg
