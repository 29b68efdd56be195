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
  std::string home{};               ///< Its path. Empty for a pipe, or to look at no other file.
  std::vector<std::string> with{};  ///< The files of --with.
  /// Another version of it. An old version in a pipe or a temporary file has no crate and no
  /// neighbours, and is given those of the new one where it has none of its own.
  std::string twin{};
};

struct Assembly {
  SourcePtr source;
  /// They say which files were joined to it unasked.
  std::vector<std::string> notes{};
};

/// The file with those of `with`; without any, with those that its crate joins to it. Then the
/// grammars of the modules that they import.
Assembly assemble(const Whereabouts& place, const Dialect& dialect, FileCache& files);

}  // namespace lpeg
