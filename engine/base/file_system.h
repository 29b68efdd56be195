// The one way in which a grammar, its lock files and its settings are read. So a commit of git and
// an editor's unsaved text are read just as the disk is.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace lpeg {

class FileSystem {
 public:
  /// A stream is a pipe, a device or standard input, and can be read only once.
  enum class Kind : std::uint8_t { missing, file, folder, stream };

  FileSystem() = default;
  virtual ~FileSystem() = default;
  FileSystem(const FileSystem&) = delete;
  FileSystem& operator=(const FileSystem&) = delete;

  /// Of what a link leads to.
  virtual Kind kind_of(const std::string& path) const = 0;
  /// As `read_file`.
  virtual std::string read(const std::string& path, std::size_t limit) const = 0;
  /// Sorted. Empty if it is no folder, or cannot be read.
  virtual std::vector<std::string> names_in(const std::string& folder) const = 0;
  /// Absolute, and without links as far as it exists.
  virtual std::string real_path(const std::string& path) const = 0;
  /// What messages call it.
  virtual std::string name_of(const std::string& path) const = 0;

  bool exists(const std::string& path) const { return kind_of(path) != Kind::missing; }
  bool is_file(const std::string& path) const { return kind_of(path) == Kind::file; }
  /// False if either is missing.
  bool is_same(const std::string& a, const std::string& b) const;
  /// The real path of the folder that holds `path`.
  std::string folder_of(const std::string& path) const;
  /// The files called `name` in the folder of `path` and in those above it, nearest first. They
  /// are given from the working directory if `path` is.
  std::vector<std::string> files_above(const std::string& path, const std::string& name) const;
  /// Sorted. It enters no link, and nothing whose name it `skips`.
  std::vector<std::string> files_below(const std::string& folder,
                                       const std::function<bool(const std::string&)>& skips) const;
};

const FileSystem& disk();

/// Contents that are not saved, in front of another file system.
class Buffers final : public FileSystem {
 public:
  explicit Buffers(const FileSystem& saved) : saved_(saved) {}

  /// The file need not exist.
  void put(const std::string& path, std::string bytes);

  Kind kind_of(const std::string& path) const override;
  std::string read(const std::string& path, std::size_t limit) const override;
  std::vector<std::string> names_in(const std::string& folder) const override;
  std::string real_path(const std::string& path) const override { return saved_.real_path(path); }
  std::string name_of(const std::string& path) const override { return saved_.name_of(path); }

 private:
  const std::string* find(const std::string& path) const;

  const FileSystem& saved_;
  std::map<std::string, std::string> contents_;  // By real path.
};

}  // namespace lpeg
