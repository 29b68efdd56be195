// Reading and writing files, with errors that name the path and the cause.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lpeg {

/// A file, pipe or (for the path `-`) standard input, read piece by piece.
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  /// The next piece, valid until the next call; empty at the end.
  std::string_view read();

 private:
  std::string path_;
  int descriptor_;
  std::vector<char> buffer_;
};

/// A new folder that is removed, with all that it holds, when this is destroyed.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  std::string path(const std::string& name) const { return folder_ + "/" + name; }

 private:
  std::string folder_;
};

/// The name under which messages speak of `path`.
std::string name_of_path(const std::string& path);

/// The contents of `path`. Stops early once it holds more than `limit` bytes, so that an endless
/// file cannot fill the memory.
std::string read_file(const std::string& path, std::size_t limit = std::string::npos);

/// With those above it. Throws InputError if it cannot be made.
void make_folder(const std::string& path);

/// Replaces `path` whole or not at all. A device or pipe is written to in place.
void write_file(const std::string& path, std::string_view contents);

}  // namespace lpeg
