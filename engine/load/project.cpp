#include "engine/load/project.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "engine/base/stored.h"
#include "engine/dialects/table.h"

namespace lpeg {
namespace {

constexpr std::size_t kLargestProjectFile = std::size_t{256} << 20U;

std::vector<std::string> trimmed_lines(const std::string& path) {
  std::vector<std::string> lines = absl::StrSplit(read_file(path, kLargestProjectFile), '\n');
  for (std::string& line : lines) absl::StripAsciiWhitespace(&line);
  return lines;
}

/// A pre-release such as `0.11.0-dev` counts as that release.
Version locked_version(const std::string& text, std::string_view package, const std::string& path) {
  if (const auto version = parse_version(text.substr(0, text.find_first_of("-+")))) return *version;
  throw InputError(fmt::format("{}: error: '{}' is no version of {}; --dialect can name one",
                               displayable(path), displayable(text), package));
}

/// Cargo writes a package's name and then its version, each on a line of its own.
std::optional<Locked> in_cargo_lock(const Dialect& dialect, const std::string& path) {
  std::map<std::string, Version, std::less<>> newest;
  std::string package;
  for (const std::string& line : trimmed_lines(path)) {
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

std::optional<Locked> in_npm_lock(const Dialect& dialect, const std::string& path) {
  const std::string name(dialect.packages.front());
  return read_stored(path, "a lock file of npm", [&](const Json& lock) -> std::optional<Locked> {
    // The first version of the format has only `dependencies`.
    const bool is_flat = lock.has("packages");
    if (!is_flat && !lock.has("dependencies")) return std::nullopt;
    const Json packages = lock[is_flat ? "packages" : "dependencies"];
    const std::string key = is_flat ? "node_modules/" + name : name;
    if (!packages.has(key) || !packages[key].has("version")) return std::nullopt;
    const auto asks_for_it = [&](const char* kind) {
      return packages[""].has(kind) && packages[""][kind].has(name);
    };
    const std::string version = packages[key]["version"].as_string();
    if (version.empty() || !absl::ascii_isdigit(static_cast<unsigned char>(version.front())))
      return std::nullopt;  // A link or an alias, which may be any release.
    return Locked{locked_version(version, name, path), path,
                  !is_flat || !packages.has("") || asks_for_it("dependencies") ||
                      asks_for_it("devDependencies")};
  });
}

}  // namespace

std::optional<Locked> find_locked(const Dialect& dialect, const std::string& path) {
  if (dialect.manager == PackageManager::none) return std::nullopt;
  const bool is_cargo = dialect.manager == PackageManager::cargo;
  for (const std::string& lock : files_above(path, is_cargo ? "Cargo.lock" : "package-lock.json")) {
    if (auto locked = (is_cargo ? in_cargo_lock : in_npm_lock)(dialect, lock)) return locked;
  }
  return std::nullopt;
}

std::optional<bool> find_extras(const Dialect& dialect, const std::string& path) {
  if (dialect.extras.empty()) return std::nullopt;
  std::optional<bool> is_on;
  // The crate's own manifest, and the workspace's, from which it may take its dependencies.
  for (const std::string& manifest : files_above(path, "Cargo.toml")) {
    const std::vector<std::string> lines = trimmed_lines(manifest);
    const bool is_workspace = std::ranges::any_of(
        lines, [](const std::string& line) { return line.starts_with("[workspace"); });
    if (is_on && !is_workspace) continue;
    is_on = is_on == true || std::ranges::any_of(lines, [&](const std::string& line) {
              const std::vector<std::string> words =
                  absl::StrSplit(line.substr(0, line.find('#')), absl::ByAnyChar("\"'"));
              // `default = ["pest_derive/grammar-extras"]` turns it on too.
              return std::ranges::any_of(words, [&](const std::string& word) {
                return word == dialect.extras ||
                       (line.starts_with("default") && word.ends_with(dialect.extras));
              });
            });
    if (is_workspace) break;
  }
  return is_on;
}

}  // namespace lpeg
