// What `check` needs of a Git repository.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "engine/base/files.h"

namespace lpeg::project {

/// Whether its extension is that of a PEG.
bool is_grammar_file(const std::string& path);

/// Paths are from the top of the repository.
class Repository {
 public:
  /// That of the working directory. Nothing if there is none, or no `git`.
  static std::optional<Repository> find();

  const std::filesystem::path& top() const { return top_; }
  /// Those that are tracked, or new and not ignored.
  std::vector<std::string> files() const;
  /// Nothing if there is no such commit.
  std::optional<std::string> commit_of(const std::string& revision) const;
  /// Where HEAD has left the branch of the pull request, or else the main one. Nothing if there is
  /// no main branch. Throws InputError if that of the pull request is missing.
  std::optional<std::string> usual_base() const;

  /// Writes the grammars of a commit below `folder`, with the files that say how they are read.
  /// Returns the paths of the grammars.
  std::vector<std::string> export_grammars(
      const std::string& commit, const std::string& folder,
      const std::function<bool(const std::string&)>& is_also_wanted) const;

 private:
  explicit Repository(std::filesystem::path top) : top_(std::move(top)) {}
  /// Nothing if it fails.
  std::optional<std::string> git(std::vector<std::string> arguments,
                                 const std::string& input_file = "") const;

  std::filesystem::path top_;
};

}  // namespace lpeg::project
