#include "engine/base/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

#include "engine/base/errors.h"
#include "engine/base/text.h"

namespace lpeg {
namespace {

[[noreturn]] void fail(const std::string& path, std::string_view action, int error) {
  fail_on(name_of_path(path),
          fmt::format("cannot {} it: {}", action, std::generic_category().message(error)));
}

/// Writes `contents` and closes `descriptor`. Returns 0 or the error number.
int write_and_close(int descriptor, std::string_view contents) {
  int error = 0;
  while (!contents.empty() && error == 0) {
    const ssize_t written = ::write(descriptor, contents.data(), contents.size());
    if (written >= 0) contents.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) error = errno;
  }
  if (::close(descriptor) != 0 && error == 0) error = errno;
  return error;
}

}  // namespace

InputFile::InputFile(const std::string& path)
    : path_(path),
      descriptor_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail(path, "read", errno);
  buffer_.resize(std::size_t{1} << 16U);
}

InputFile::~InputFile() { ::close(descriptor_); }

std::string_view InputFile::read() {
  while (true) {
    const ssize_t count = ::read(descriptor_, buffer_.data(), buffer_.size());
    if (count >= 0) return {buffer_.data(), static_cast<std::size_t>(count)};
    if (errno != EINTR) fail(path_, "read", errno);
  }
}

TemporaryFolder::TemporaryFolder()
    : folder_(std::filesystem::temp_directory_path() / "lpeg-verify-XXXXXX") {
  if (::mkdtemp(folder_.data()) == nullptr) fail(folder_, "create", errno);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string name_of_path(const std::string& path) { return path == "-" ? "<stdin>" : path; }

std::string read_file(const std::string& path, std::size_t limit) {
  InputFile file(path);
  std::string contents;
  while (contents.size() <= limit) {
    const std::string_view piece = file.read();
    if (piece.empty()) break;
    contents += piece;
  }
  return contents;
}

void make_folder(const std::string& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) fail_on(path, "cannot make this folder: " + error.message());
}

void write_file(const std::string& path, std::string_view contents) {
  struct stat old{};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    const int error = descriptor < 0 ? errno : write_and_close(descriptor, contents);
    if (error != 0) fail(path, "write", error);
    return;
  }

  // Resolving links first keeps a link a link, and the draft on the file system of its target.
  std::error_code unresolved;
  std::string target = std::filesystem::canonical(path, unresolved);
  if (unresolved) target = path;
  const std::string draft = fmt::format("{}.{}.tmp", target, ::getpid());
  const mode_t mode = exists ? old.st_mode & 0777U : 0666U;
  const int descriptor = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor < 0) fail(path, "write", errno);
  int error = write_and_close(descriptor, contents);
  if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) {
    ::unlink(draft.c_str());
    fail(path, "write", error);
  }
}

}  // namespace lpeg
