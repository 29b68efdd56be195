// Gathers the files of one grammar into one Source.
#pragma once

#include <deque>
#include <exception>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "engine/base/file_system.h"
#include "engine/dialects/common/dialect.h"
#include "engine/dialects/common/draft.h"

namespace lpeg {

/// Reads each file once, so that two operands can name rules of the same pipe.
class FileCache {
 public:
  explicit FileCache(const FileSystem& files = disk()) : files_(&files) {}

  const FileSystem& files() const { return *files_; }
  const Source& source_of(const std::string& path);
  /// As `read_draft`. Finding the engine of two files that are compared asks for each many times.
  const Draft& draft_of(const SourcePtr& source, const Engine& engine, Alphabet alphabet);
  void forget_drafts() { readings_.clear(); }

 private:
  struct Reading {
    SourcePtr source;
    Engine engine;
    Alphabet alphabet;
    std::optional<Draft> draft{};
    std::exception_ptr error{};
  };

  const FileSystem* files_;
  std::map<std::string, Source> sources_;
  std::deque<Reading> readings_;
};

/// A grammar's file, and where to look for the rest of it.
struct Whereabouts {
  const Source& file;
  std::string home{};               ///< Its path. Empty for a pipe, or to look at no other file.
  std::vector<std::string> with{};  ///< The files of --with.
  /// Another version of it. An old version in a pipe or a temporary file has no crate and no
  /// neighbours, and is given those of the new one where it has none of its own.
  std::string twin{};
  std::string parser{};  ///< Of several that a crate derives from it, the name of the one to read.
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
