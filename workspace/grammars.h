// Which grammars a project has, and which file each of them was in an earlier commit.
#pragma once

#include "engine/load/load.h"
#include "workspace/git.h"
#include "workspace/settings.h"

namespace lpeg::project {

/// Those of the nearest lpeg-verify.toml, up to the top of the repository. Without one, the
/// defaults.
Settings find_settings(const std::optional<Repository>& repository);

/// The grammars that `files` are, or are parts of. With no files: those of the settings, and all
/// others in the repository, or else below the working directory.
std::vector<GrammarSettings> find_grammars(const Settings& settings,
                                           const std::optional<Repository>& repository,
                                           const std::vector<std::string>& files);

/// The grammars of a commit, in a temporary folder.
class Snapshot {
 public:
  /// `grammars` are those that will be asked for. Their files are taken whatever their extension.
  Snapshot(const Repository& repository, const std::string& commit,
           const std::vector<GrammarSettings>& grammars);

  struct Earlier {
    std::string path;
    std::vector<std::string> parts;
  };
  /// The file of the same name; or of one of its parts, if it has been split; or a file that is
  /// gone and had most of its rules. `now` is the grammar as it has been read.
  std::optional<Earlier> earlier_version(const GrammarSettings& settings, const Grammar& now) const;

  /// What stands before the path from the top, in the name of each of its files.
  std::string prefix() const { return folder_.path(""); }

 private:
  std::string from_top(const std::string& path) const;
  std::optional<std::string> renamed(const Grammar& now) const;

  std::filesystem::path top_;
  TemporaryFolder folder_;
  std::vector<std::string> paths_;
};

}  // namespace lpeg::project
