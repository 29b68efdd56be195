#include "engine/load/project.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "engine/base/stored.h"
#include "engine/dialects/table.h"

namespace lpeg {
namespace {

constexpr std::size_t kLargestProjectFile = std::size_t{256} << 20U;

struct ProjectFile {
  const FileSystem& files;
  std::string path;
};

std::vector<std::string> trimmed_lines(const ProjectFile& file) {
  std::vector<std::string> lines =
      absl::StrSplit(file.files.read(file.path, kLargestProjectFile), '\n');
  for (std::string& line : lines) absl::StripAsciiWhitespace(&line);
  return lines;
}

/// A pre-release such as `0.11.0-dev` counts as that release.
Version locked_version(const std::string& text, std::string_view package, const std::string& path) {
  if (const auto version = parse_version(text.substr(0, text.find_first_of("-+")))) return *version;
  fail_on(path, fmt::format("'{}' is no version of {}", displayable(text), package));
}

/// Cargo writes a package's name and then its version, each on a line of its own.
std::optional<Locked> in_cargo_lock(const Dialect& dialect, const ProjectFile& file,
                                    const std::string& /*grammar*/) {
  const std::string& path = file.path;
  std::map<std::string, Version, std::less<>> newest;
  std::string package;
  for (const std::string& line : trimmed_lines(file)) {
    const std::vector<std::string> words =
        absl::StrSplit(line, absl::ByAnyChar(" \t=\"'"), absl::SkipEmpty());
    if (line.starts_with('[')) package.clear();
    if (words.size() < 2) continue;
    if (words[0] == "name") package = words[1];
    if (words[0] == "version" && std::ranges::count(dialect.packages, package) > 0)
      newest[package] = std::max(newest[package], locked_version(words[1], package, path));
  }
  for (const std::string_view name : dialect.packages) {
    if (const auto found = newest.find(name); found != newest.end())
      return Locked{found->second, path};
  }
  return std::nullopt;
}

/// The version of the entry, if it is of that package and not of another under an alias.
std::optional<Version> version_in_entry(const Json& entry, const std::string& key,
                                        const std::string& package, const std::string& path) {
  const std::string name = entry.has("name") ? entry["name"].as_string() : key;
  const std::string version = entry.has("version") ? entry["version"].as_string() : "";
  if (name != package || version.empty() || !is_digit(static_cast<Symbol>(version.front())))
    return std::nullopt;
  return locked_version(version, package, path);
}

/// As Node.js does, it looks for a node_modules from the grammar's folder upward.
std::optional<Locked> among_packages(const Json& packages, const std::string& package,
                                     const ProjectFile& file, const std::string& grammar) {
  namespace fs = std::filesystem;
  const std::string& path = file.path;
  bool is_direct = !packages.has("");
  for (fs::path folder =
           fs::path(file.files.real_path(grammar)).lexically_relative(file.files.folder_of(path));
       !folder.empty();) {
    folder = folder.parent_path();
    for (const char* kind : {"dependencies", "devDependencies"}) {
      const std::string owner = folder;
      is_direct = is_direct || (packages.has(owner) && packages[owner].has(kind) &&
                                packages[owner][kind].has(package));
    }
    for (const Dialect& dialect : dialects()) {
      if (dialect.manager != PackageManager::npm) continue;
      const std::string name(dialect.packages.front());
      const std::string key = folder / "node_modules" / name;
      if (!packages.has(key)) continue;
      if (const auto version = version_in_entry(packages[key], name, package, path))
        return Locked{*version, path, is_direct};
    }
  }
  return std::nullopt;
}

std::optional<Locked> in_npm_lock(const Dialect& dialect, const ProjectFile& file,
                                  const std::string& grammar) {
  const std::string& path = file.path;
  const std::string name(dialect.packages.front());
  return read_stored(
      path, "a lock file of npm",
      [&](const Json& lock) -> std::optional<Locked> {
        if (lock.has("packages")) return among_packages(lock["packages"], name, file, grammar);
        // The first version of the format.
        if (!lock.has("dependencies") || !lock["dependencies"].has(name)) return std::nullopt;
        const std::optional<Version> version =
            version_in_entry(lock["dependencies"][name], name, name, path);
        return version ? std::optional(Locked{*version, path}) : std::nullopt;
      },
      file.files);
}

/// Yarn heads an entry with `pegjs@RANGE:` and gives `version` below it. pnpm heads it with
/// `pegjs@VERSION:` or `/pegjs/VERSION:`. Of several releases, this takes the newest.
std::optional<Locked> in_yarn_or_pnpm_lock(const Dialect& dialect, const ProjectFile& file,
                                           const std::string& /*grammar*/) {
  const std::string& path = file.path;
  const std::string_view name = dialect.packages.front();
  std::optional<Version> newest;
  bool is_ours = false;
  for (const std::string& line : trimmed_lines(file)) {
    const std::vector<std::string> words =
        absl::StrSplit(line, absl::ByAnyChar(" \"':@/("), absl::SkipEmpty());
    if (words.size() < 2) continue;
    const bool is_heading = words[0] == name && line.find('@' + words[0]) == std::string::npos &&
                            (line.ends_with(':') || line.ends_with("{}"));
    const bool has_version =
        path.ends_with("yarn.lock") ? is_ours && words[0] == "version" : is_heading;
    if (has_version) newest = std::max(newest, parse_version(words[1]));
    is_ours = is_heading;
  }
  return newest ? std::optional(Locked{*newest, path}) : std::nullopt;
}

/// A manifest's strings by their table and key, as in `features.default`.
std::map<std::string, std::set<std::string>> strings_in_manifest(const ProjectFile& file) {
  std::map<std::string, std::set<std::string>> strings;
  std::string table;
  std::string key;
  for (const std::string& whole : trimmed_lines(file)) {
    const std::string line = whole.substr(0, whole.find('#'));
    if (line.starts_with('[')) {
      table = line.substr(1, line.find(']') - 1);
      strings[table + '.'];
      continue;
    }
    // A line without `=` goes on with an array.
    const std::size_t equals = line.find('=');
    if (equals != std::string::npos) key = line.substr(0, line.find_first_of(" \t="));
    const std::vector<std::string> parts = absl::StrSplit(
        line.substr(equals == std::string::npos ? 0 : equals), absl::ByAnyChar("\"'"));
    for (std::size_t i = 1; i < parts.size(); i += 2)
      strings[fmt::format("{}.{}", table, key)].insert(parts[i]);
  }
  return strings;
}

Feature feature_in(std::map<std::string, std::set<std::string>> strings,
                   const std::string& feature) {
  std::vector<std::string> by_default{"features.default"};
  for (std::size_t i = 0; i < by_default.size(); ++i) {
    for (const std::string& name : strings[by_default[i]]) {
      if (std::ranges::count(by_default, "features." + name) == 0)
        by_default.push_back("features." + name);
    }
  }
  Feature found = Feature::off;
  for (const auto& [key, values] : strings) {
    if (key.find("dependencies.") != std::string::npos && values.contains(feature))
      return Feature::on;
    const auto forwards_it = [&](const std::string& value) {
      return value.ends_with('/' + feature);
    };
    if (!key.starts_with("features.") || std::ranges::none_of(values, forwards_it)) continue;
    if (std::ranges::count(by_default, key) > 0) return Feature::on;
    found = Feature::optional;
  }
  return found;
}

}  // namespace

std::optional<Locked> find_locked(const Dialect& dialect, const std::string& path,
                                  const FileSystem& files) {
  struct Format {
    PackageManager manager;
    const char* file;
    std::optional<Locked> (*read)(const Dialect&, const ProjectFile&, const std::string&);
  };
  for (const Format& format : {Format{PackageManager::cargo, "Cargo.lock", in_cargo_lock},
                               {PackageManager::npm, "package-lock.json", in_npm_lock},
                               {PackageManager::npm, "yarn.lock", in_yarn_or_pnpm_lock},
                               {PackageManager::npm, "pnpm-lock.yaml", in_yarn_or_pnpm_lock}}) {
    if (format.manager != dialect.manager) continue;
    for (const std::string& lock : files.files_above(path, format.file)) {
      if (std::optional<Locked> locked = format.read(dialect, {files, lock}, path)) return locked;
    }
  }
  return std::nullopt;
}

std::optional<Feature> find_extras(const Dialect& dialect, const std::string& path,
                                   const FileSystem& files) {
  if (dialect.extras.empty()) return std::nullopt;
  std::optional<Feature> found;
  // The crate's own manifest, and the workspace's, from which it may take its dependencies.
  for (const std::string& manifest : files.files_above(path, "Cargo.toml")) {
    const auto strings = strings_in_manifest({files, manifest});
    const bool is_workspace = std::ranges::any_of(
        strings, [](const auto& entry) { return entry.first.starts_with("workspace."); });
    if (!found || is_workspace)
      found =
          std::max(found.value_or(Feature::off), feature_in(strings, std::string(dialect.extras)));
    if (is_workspace) break;
  }
  return found;
}

}  // namespace lpeg
