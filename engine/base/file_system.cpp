#include "engine/base/file_system.h"

#include <algorithm>
#include <filesystem>

#include "engine/base/files.h"

namespace lpeg {
namespace {

namespace fs = std::filesystem;

class Disk final : public FileSystem {
 public:
  Kind kind_of(const std::string& path) const override {
    if (path == "-") return Kind::stream;
    std::error_code ignored;
    const fs::file_status status = fs::status(path, ignored);
    if (!fs::exists(status)) return Kind::missing;
    if (fs::is_directory(status)) return Kind::folder;
    return fs::is_regular_file(status) ? Kind::file : Kind::stream;
  }

  std::string read(const std::string& path, std::size_t limit) const override {
    return read_file(path, limit);
  }

  std::vector<std::string> names_in(const std::string& folder) const override {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::end(entry);
         entry.increment(error))
      names.push_back(entry->path().filename());
    std::ranges::sort(names);
    return names;
  }

  std::string real_path(const std::string& path) const override {
    std::error_code error;
    const fs::path absolute = fs::absolute(path, error);
    const fs::path real = fs::weakly_canonical(absolute, error);
    return error ? absolute.lexically_normal() : real;
  }

  std::string name_of(const std::string& path) const override { return name_of_path(path); }
};

}  // namespace

bool FileSystem::is_same(const std::string& a, const std::string& b) const {
  return exists(a) && (a == b || real_path(a) == real_path(b));
}

std::string FileSystem::folder_of(const std::string& path) const {
  const fs::path folder = fs::path(path).parent_path();
  return real_path(folder.empty() ? "." : folder);
}

std::vector<std::string> FileSystem::files_above(const std::string& path,
                                                 const std::string& name) const {
  std::vector<std::string> found;
  for (fs::path folder = folder_of(path); !folder.empty();
       folder = folder.has_relative_path() ? folder.parent_path() : fs::path()) {
    const fs::path file = folder / name;
    if (is_file(file))
      found.push_back(fs::path(path).is_absolute() ? file
                                                   : file.lexically_proximate(real_path(".")));
  }
  return found;
}

std::vector<std::string> FileSystem::files_below(
    const std::string& folder, const std::function<bool(const std::string&)>& skips) const {
  std::vector<std::string> found;
  for (std::vector<fs::path> open{folder}; !open.empty();) {
    const fs::path next = std::move(open.back());
    open.pop_back();
    for (const std::string& name : names_in(next)) {
      const Kind kind = skips(name) ? Kind::missing : kind_of(next / name);
      if (kind == Kind::file) found.push_back((next / name).lexically_normal());
      if (kind == Kind::folder && real_path(next / name) == fs::path(real_path(next)) / name)
        open.push_back(next / name);
    }
  }
  std::ranges::sort(found);
  return found;
}

const FileSystem& disk() {
  static const Disk only;
  return only;
}

void Buffers::put(const std::string& path, std::string bytes) {
  contents_[real_path(path)] = std::move(bytes);
}

const std::string* Buffers::find(const std::string& path) const {
  const auto found = contents_.empty() ? contents_.end() : contents_.find(real_path(path));
  return found == contents_.end() ? nullptr : &found->second;
}

FileSystem::Kind Buffers::kind_of(const std::string& path) const {
  return find(path) != nullptr ? Kind::file : saved_.kind_of(path);
}

std::string Buffers::read(const std::string& path, std::size_t limit) const {
  const std::string* bytes = find(path);
  return bytes != nullptr ? *bytes : saved_.read(path, limit);
}

std::vector<std::string> Buffers::names_in(const std::string& folder) const {
  std::vector<std::string> names = saved_.names_in(folder);
  for (const auto& [path, bytes] : contents_) {
    const std::string name = fs::path(path).filename();
    if (fs::path(path).parent_path() == real_path(folder) && !saved_.exists(path))
      names.insert(std::ranges::lower_bound(names, name), name);
  }
  return names;
}

}  // namespace lpeg
