// Which grammars `check` is about.
#pragma once

#include "workspace/workspace.h"

namespace lpeg {

/// Whether no package manager has put it there.
bool is_own_file(const std::string& path);
/// The same, and its extension is that of a PEG.
bool is_own_grammar(const std::string& path);

struct Discovered {
  std::vector<Target> targets{};
  /// Files that were given, and that the settings exclude.
  std::vector<std::string> excluded{};
};

/// The grammars that `files` are, or are parts of, or list if they are settings. With no files: all
/// those of the repository, or else below the working directory. Throws InputError if that leaves
/// none, or if git fails and it `needs_git`.
Discovered discover(const Workspace& workspace, std::vector<std::string> files, bool needs_git);

/// One for each parser that a crate derives from the target's file, the usual one first. None if
/// the settings or --with say what its parts are.
std::vector<Target> parsers_of(const Target& target, const FileSystem& files);

}  // namespace lpeg
