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

/// For a file that must stay the same one, as for its other hard links. What is added to its end is
/// written first, so that a full disk leaves it as it was. Returns 0 or the error number.
int overwrite(const std::string& path, std::size_t old_size, std::string_view contents) {
  const std::size_t common = std::min(old_size, contents.size());
  const auto write_part = [&](int flags, std::string_view part) {
    const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags);
    return descriptor < 0 ? errno : write_and_close(descriptor, part);
  };
  int error = write_part(O_APPEND, contents.substr(common));
  if (error == 0) error = write_part(0, contents.substr(0, common));
  const auto size = static_cast<off_t>(error == 0 ? contents.size() : old_size);
  return ::truncate(path.c_str(), size) != 0 && error == 0 ? errno : error;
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
  const bool can_replace =
      !exists || (old.st_nlink == 1 && ::fchown(descriptor, old.st_uid, old.st_gid) == 0 &&
                  ::fchmod(descriptor, old.st_mode & 07777U) == 0);
  // If it cannot, the draft has still shown that no limit on size stands in the way.
  int error = write_and_close(descriptor, contents);
  if (error == 0 && can_replace && std::rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0 || !can_replace) ::unlink(draft.c_str());
  if (error == 0 && !can_replace)
    error = overwrite(target, static_cast<std::size_t>(old.st_size), contents);
  if (error != 0) fail(path, "write", error);
}

}  // namespace lpeg
