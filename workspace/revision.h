// A commit of git, to be read like the disk.
//
// It shows the commit in a folder of its own: `path_of("src/a.pest")` is that file as it was. So
// one job can read both versions, and each finds its own lock files, parts and settings. What no
// commit can hold comes from the working copy: files that git ignores, such as generated ones, and
// those in a submodule or outside the repository.
#pragma once

#include "engine/base/file_system.h"
#include "workspace/git.h"

namespace lpeg {

class Revision final : public FileSystem {
 public:
  /// Throws InputError if git cannot list the commit.
  Revision(Repository repository, const std::string& commit, const FileSystem& working_copy);

  static std::string path_of(const std::string& working_path);
  /// The reverse. Another path stays as it is.
  static std::string working_path_of(const std::string& path);

  /// Whether it is a file of the commit itself.
  bool holds(const std::string& path) const;
  /// All those, as paths of the working copy.
  std::vector<std::string> working_paths() const;
  /// The commit of the submodule that is there, if one is.
  std::optional<std::string> submodule_at(const std::string& real_path) const;
  /// As git would name it.
  std::string from_top(const std::string& path) const;

  Kind kind_of(const std::string& path) const override;
  std::string read(const std::string& path, std::size_t limit) const override;
  std::vector<std::string> names_in(const std::string& folder) const override;
  std::string real_path(const std::string& path) const override;
  /// "BASE:src/a.pest" for a file of the commit.
  std::string name_of(const std::string& path) const override;

 private:
  struct Entry {
    enum class Type : std::uint8_t { file, link, folder, submodule };
    Type type;
    std::string object{};
  };

  /// The absolute working path that the links of the commit lead to.
  std::string resolve(const std::string& path) const;
  const Entry* entry_at(const std::string& resolved) const;
  bool is_in_working_copy(const std::string& resolved) const;
  const std::string& contents_of(const std::string& resolved) const;

  Repository repository_;
  const FileSystem& working_copy_;
  std::map<std::string, Entry> entries_;  // By absolute working path.
  mutable std::map<std::string, std::string> contents_;
};

}  // namespace lpeg
