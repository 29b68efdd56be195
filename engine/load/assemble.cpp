#include "engine/load/assemble.h"

#include <absl/strings/str_join.h>
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "engine/base/files.h"
#include "engine/dialects/table.h"
#include "engine/load/derives.h"

namespace lpeg {
namespace {

class Assembler {
 public:
  Assembler(const Whereabouts& place, const Dialect& dialect, FileCache& cache)
      : place_(place), dialect_(dialect), cache_(cache) {
    std::ranges::copy_if(place.with, std::back_inserter(with_),
                         [&](const std::string& path) { return suits(path); });
  }

  Assembly run() && {
    if (!place_.with.empty() || dialect_.manager != PackageManager::cargo || !add_derived())
      add(place_.file, place_.home, {});
    add_imports();
    // What is left of --with is no module that is imported.
    for (const std::string& path : std::vector(with_)) {
      if (!index_of_file(path)) add(cache_.source_of(path), path, {});
      add_imports();
    }
    return {std::make_shared<const Source>(Source::join(files_, std::move(parts_), main_)),
            std::move(note_)};
  }

 private:
  /// --with serves both operands, which may be in different dialects.
  bool suits(const std::string& path) const {
    const Dialect* named = dialect_by_extension(path);
    const auto may_be = [](const Dialect& a, const Dialect& b) {
      return std::ranges::count(a.candidates, b.name) > 0;
    };
    return !is_same_file(path, place_.file.name()) &&
           (named == nullptr || named == &dialect_ || may_be(*named, dialect_) ||
            named->read == dialect_.read);
  }

  void add(const Source& file, const std::string& path, SourcePart part) {
    files_.push_back(file);
    paths_.push_back(path);
    parts_.push_back(std::move(part));
  }

  std::optional<std::size_t> index_of_file(const std::string& path) const {
    for (std::size_t i = 0; i < files_.size(); ++i) {
      if (is_same_file(files_[i].name(), path)) return i;
    }
    return std::nullopt;
  }

  /// Where several parsers are derived from the file, one that has it alone comes first.
  bool add_derived() {
    const std::vector<Derive> derives =
        place_.home.empty() ? std::vector<Derive>() : find_derives(place_.home);
    const auto is_alone = [](const Derive& derive) { return derive.parts.size() == 1; };
    if (derives.empty() || std::ranges::any_of(derives, is_alone)) return false;
    std::vector<std::string> others;
    for (const Derive::Part& part : derives.front().parts) {
      const SourcePart joined{.name = "", .follows_directly = true};
      if (is_same_file(part.path, place_.home)) {
        main_ = files_.size();
        add(place_.file, place_.home, joined);
        continue;
      }
      add(part.path.empty() ? Source::from_utf8("<grammar_inline>", part.text)
                            : cache_.source_of(part.path),
          part.path, joined);
      others.push_back(displayable(files_.back().name()));
    }
    note_ = fmt::format("read with {}, as at {}{}", absl::StrJoin(others, " and "),
                        derives.front().place,
                        derives.size() > 1 ? "; for another of its parsers, give --with" : "");
    return true;
  }

  /// A grammar imports the JavaScript that is made of another, which we take to have its name.
  std::optional<std::string> find_module(const std::string& module,
                                         const std::string& importer) const {
    namespace fs = std::filesystem;
    for (const std::string& path : with_) {
      if (fs::path(path).stem() == fs::path(module).stem()) return path;
    }
    if (importer.empty() || !(module.starts_with('.') || module.starts_with('/')))
      return std::nullopt;
    for (const char* extension : {".peggy", ".pegjs", ".peg"}) {
      const fs::path path =
          (fs::path(importer).parent_path() / module).replace_extension(extension);
      std::error_code ignored;
      if (fs::is_regular_file(path, ignored)) return path.lexically_normal();
    }
    return std::nullopt;
  }

  void add_imports() {
    for (; dialect_.imports != nullptr && scanned_ < files_.size(); ++scanned_) {
      for (const std::string& module :
           dialect_.imports(std::make_shared<const Source>(files_[scanned_]))) {
        const std::optional<std::string> path = find_module(module, paths_[scanned_]);
        if (!path) continue;
        if (!index_of_file(*path))
          add(cache_.source_of(*path), *path, {.name = "", .is_module = true});
        parts_[scanned_].imports[module] = index_of_file(*path).value_or(files_.size() - 1);
      }
    }
  }

  const Whereabouts& place_;
  const Dialect& dialect_;
  FileCache& cache_;
  std::vector<std::string> with_;
  std::vector<Source> files_;
  std::vector<std::string> paths_;  // From which each file's imports count.
  std::vector<SourcePart> parts_;
  std::size_t main_ = 0;
  std::size_t scanned_ = 0;
  std::string note_;
};

}  // namespace

const Source& FileCache::source_of(const std::string& path) {
  if (!sources_.contains(path)) {
    sources_.emplace(
        path, Source::from_file_bytes(name_of_path(path), read_file(path, Source::kMaxBytes)));
  }
  return sources_.at(path);
}

Assembly assemble(const Whereabouts& place, const Dialect& dialect, FileCache& files) {
  return Assembler(place, dialect, files).run();
}

}  // namespace lpeg
