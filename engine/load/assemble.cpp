#include "engine/load/assemble.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "engine/dialects/table.h"
#include "engine/load/derives.h"

namespace lpeg {
namespace {

namespace fs = std::filesystem;

class Assembler {
 public:
  Assembler(const Whereabouts& place, const Dialect& dialect, FileCache& cache)
      : place_(place), dialect_(dialect), cache_(cache), system_(cache.files()) {
    std::ranges::copy_if(place.with, std::back_inserter(with_),
                         [&](const std::string& path) { return suits(path); });
  }

  Assembly run() && {
    if (!place_.with.empty() || dialect_.manager != PackageManager::cargo || !add_derived())
      add(place_.file, place_.home, {});
    add_imports();
    // What is left of --with is no module that is imported.
    for (const std::string& path : std::vector(with_)) {
      if (!index_of_file(path) && !names_a_module(path)) add(cache_.source_of(path), path, {});
      add_imports();
    }
    return {std::make_shared<const Source>(Source::join(files_, std::move(parts_), main_)),
            std::move(notes_)};
  }

 private:
  /// --with serves both operands, which may be in different dialects.
  bool suits(const std::string& path) const {
    const Dialect* named = dialect_by_extension(path);
    const auto may_be = [](const Dialect& a, const Dialect& b) {
      return std::ranges::count(a.candidates, b.name) > 0;
    };
    return !system_.is_same(path, place_.home) &&
           (named == nullptr || named == &dialect_ || may_be(*named, dialect_) ||
            named->read == dialect_.read);
  }

  /// The other operand may import it, where this one has a copy of its own.
  bool names_a_module(const std::string& path) const {
    return std::ranges::any_of(parts_, [&](const SourcePart& part) {
      return std::ranges::any_of(part.imports, [&](const auto& entry) {
        return without_script_extension(entry.first).filename() == fs::path(path).stem();
      });
    });
  }

  void add(const Source& file, const std::string& path, SourcePart part) {
    files_.push_back(file);
    paths_.push_back(path);
    parts_.push_back(std::move(part));
  }

  std::optional<std::size_t> index_of_file(const std::string& path) const {
    for (std::size_t i = 0; i < files_.size(); ++i) {
      if (path == paths_[i] || system_.is_same(paths_[i], path)) return i;
    }
    return std::nullopt;
  }

  /// A file of the twin's grammar; or the one in the same place beside ours, if there is one.
  std::string counterpart(const std::string& path) const {
    if (place_.home.empty()) return path;
    const fs::path beside =
        fs::path(place_.home).parent_path() /
        fs::path(system_.real_path(path)).lexically_relative(system_.folder_of(place_.twin));
    return system_.is_file(beside) ? beside.lexically_normal().string() : path;
  }

  bool add_derived() {
    std::vector<Derive> derives =
        place_.home.empty() ? std::vector<Derive>() : find_derives(place_.home, system_);
    const bool borrows = derives.empty() && !place_.twin.empty();
    if (borrows) derives = find_derives(place_.twin, system_);
    std::ranges::stable_partition(derives,
                                  [&](const Derive& one) { return one.name == place_.parser; });
    if (derives.empty() || derives.front().parts.size() == 1) return false;
    std::vector<std::string> others;
    for (const Derive::Part& part : derives.front().parts) {
      const SourcePart joined{.name = "", .follows_directly = true};
      if (system_.is_same(part.path, borrows ? place_.twin : place_.home)) {
        main_ = files_.size();
        add(place_.file, place_.home, joined);
        continue;
      }
      add(part.path.empty() ? Source::from_utf8("<grammar_inline>", part.text)
                            : cache_.source_of(borrows ? counterpart(part.path) : part.path),
          part.path, joined);
      others.push_back(displayable(files_.back().name()));
    }
    notes_.push_back(
        fmt::format("read with {}, as {} is at {}{}", absl::StrJoin(others, " and "),
                    borrows ? displayable(place_.twin) : "it", derives.front().place,
                    derives.size() > 1 ? "; for another of its parsers, give --with" : ""));
    return true;
  }

  /// A grammar imports the JavaScript that is made of another, which we take to have its name.
  static fs::path without_script_extension(fs::path module) {
    const std::string extension = module.extension();
    if (extension == ".js" || extension == ".mjs" || extension == ".cjs" || extension == ".ts")
      module.replace_extension();
    return module;
  }

  std::optional<std::string> module_beside(const std::string& module,
                                           const std::string& importer) const {
    if (importer.empty() || !(module.starts_with('.') || module.starts_with('/')))
      return std::nullopt;
    for (const char* extension : {".peggy", ".pegjs", ".peg"}) {
      fs::path path = fs::path(importer).parent_path() / without_script_extension(module);
      path += extension;
      if (system_.is_file(path)) return path.lexically_normal();
    }
    return std::nullopt;
  }

  /// A file of --with stands in for a module only if their name leaves no doubt.
  std::optional<std::string> module_given(const std::string& module,
                                          const std::vector<std::string>& modules) const {
    const auto name_of = [](const std::string& other) {
      return without_script_extension(other).filename();
    };
    const auto stem_of = [](const std::string& path) { return fs::path(path).stem(); };
    const bool has_namesake = std::ranges::any_of(modules, [&](const std::string& other) {
      return other != module && name_of(other) == name_of(module);
    });
    if (has_namesake || std::ranges::count(with_, name_of(module), stem_of) != 1)
      return std::nullopt;
    return *std::ranges::find(with_, name_of(module), stem_of);
  }

  std::optional<std::string> find_module(const std::string& module,
                                         const std::vector<std::string>& modules) {
    if (auto path = module_beside(module, paths_[scanned_])) return path;
    if (auto path = module_given(module, modules)) return path;
    std::optional<std::string> path =
        scanned_ == main_ ? module_beside(module, place_.twin) : std::nullopt;
    if (path)
      notes_.push_back(
          fmt::format("read with {}, as {} is", displayable(*path), displayable(place_.twin)));
    return path;
  }

  void add_imports() {
    for (; dialect_.imports != nullptr && scanned_ < files_.size(); ++scanned_) {
      const std::vector<std::string> modules =
          dialect_.imports(std::make_shared<const Source>(files_[scanned_]));
      for (const std::string& module : modules) {
        const std::optional<std::string> path = find_module(module, modules);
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
  const FileSystem& system_;
  std::vector<std::string> with_;
  std::vector<Source> files_;
  std::vector<std::string> paths_;  // From which each file's imports count.
  std::vector<SourcePart> parts_;
  std::size_t main_ = 0;
  std::size_t scanned_ = 0;
  std::vector<std::string> notes_;
};

}  // namespace

const Draft& FileCache::draft_of(const SourcePtr& source, const Engine& engine, Alphabet alphabet) {
  auto known = std::ranges::find_if(readings_, [&](const Reading& reading) {
    return reading.engine == engine && reading.alphabet == alphabet && *reading.source == *source;
  });
  if (known == readings_.end()) {
    known = readings_.insert(known, {source, engine, alphabet});
    try {
      known->draft = read_draft(source, engine, alphabet);
    } catch (...) {
      known->error = std::current_exception();
    }
  }
  if (known->error) std::rethrow_exception(known->error);
  return *known->draft;
}

const Source& FileCache::source_of(const std::string& path) {
  if (!sources_.contains(path)) {
    sources_.emplace(path, Source::from_file_bytes(files_->name_of(path),
                                                   files_->read(path, Source::kMaxBytes)));
  }
  return sources_.at(path);
}

Assembly assemble(const Whereabouts& place, const Dialect& dialect, FileCache& files) {
  return Assembler(place, dialect, files).run();
}

}  // namespace lpeg
