#include "workspace/discovery.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/load/derives.h"
#include "workspace/git.h"

namespace lpeg {
namespace {

bool is_settings_file(const std::string& path) {
  return std::filesystem::path(path).filename() == kSettingsName;
}

/// The settings first, and then the grammars.
std::vector<std::string> all_files(const Workspace& workspace, bool needs_git) {
  std::optional<Repository> repository;
  try {
    repository = Repository::around(workspace.folder);
  } catch (const InputError&) {
    if (needs_git) throw;
  }
  const std::vector<std::string> paths =
      repository
          ? repository->list({"ls-files", "-z", "--cached", "--others", "--exclude-standard"}, '\0')
          : workspace.files().files_below(workspace.folder, [](const std::string& name) {
              return name == ".git" || !is_own_file(name);
            });
  std::set<std::pair<bool, std::string>> found;
  for (const std::string& path : paths) {
    const std::string whole = repository ? std::string(repository->top() / path) : path;
    if ((is_own_grammar(path) || (is_settings_file(path) && is_own_file(path))) &&
        workspace.files().is_file(whole))
      found.emplace(!is_settings_file(path), shown_path(whole));
  }
  std::vector<std::string> files;
  files.reserve(found.size());
  for (const auto& entry : found) files.push_back(entry.second);
  return files;
}

class Discovery {
 public:
  explicit Discovery(const Workspace& workspace) : workspace_(workspace) {}

  void add_entries(const Settings& settings) {
    for (const GrammarSettings& entry : settings.grammars) add({entry, entry.path});
  }

  /// Returns false if it is excluded. The nearest settings may list what they exclude.
  bool add_file(const std::string& file) {
    const bool is_excluded = workspace_.excludes(file);
    if (is_settings_file(file)) {
      if (workspace_.uses_settings && !is_excluded) add_entries(workspace_.settings_at(file));
      return true;
    }
    const std::vector<GrammarSettings>& nearest = workspace_.settings().grammars;
    bool is_taken = false;
    for (Target& target : workspace_.targets_of(file)) {
      if (is_excluded && (nearest.empty() || target.settings.source != nearest.front().source))
        continue;
      is_taken = true;
      add(std::move(target));
    }
    return is_taken;
  }

  Discovered result;

 private:
  void add(Target target) {
    GrammarSettings& settings = target.settings;
    if (settings.source && !entries_.emplace(settings.source.get(), settings.entry).second) return;
    std::ranges::copy(workspace_.load.with, std::back_inserter(settings.parts));
    const std::vector<Target> parsers = parsers_of(target, workspace_.files());
    result.targets.push_back(parsers.empty() ? target : parsers.front());
  }

  const Workspace& workspace_;
  std::set<std::pair<const Source*, std::size_t>> entries_;
};

}  // namespace

bool is_own_file(const std::string& path) {
  return std::ranges::count(std::filesystem::path(path), "node_modules") == 0;
}

bool is_own_grammar(const std::string& path) {
  const Dialect* dialect = dialect_by_extension(path);
  return dialect != nullptr && dialect->read != nullptr && !dialect->traits.is_context_free &&
         is_own_file(path);
}

Discovered discover(const Workspace& workspace, std::vector<std::string> files, bool needs_git) {
  if (workspace.settings().missing) throw PlacedError(*workspace.settings().missing);
  Discovery found(workspace);
  const bool are_given = !files.empty();
  if (!are_given) {
    found.add_entries(workspace.settings());
    files = all_files(workspace, needs_git);
  }
  for (const std::string& file : files) {
    if (!found.add_file(file) && are_given) found.result.excluded.push_back(file);
  }
  if (found.result.targets.empty() && found.result.excluded.empty())
    fail_usage(fmt::format(
        "no grammar was found, so nothing was checked. Name the files, or list them in {}.",
        kSettingsName));
  return std::move(found.result);
}

std::vector<Target> parsers_of(const Target& target, const FileSystem& files) {
  const GrammarSettings& settings = target.settings;
  const Dialect* dialect = settings.dialect.dialect != nullptr
                               ? settings.dialect.dialect
                               : dialect_by_extension(settings.path);
  std::vector<Target> parsers;
  if (dialect == nullptr || dialect->manager != PackageManager::cargo || !settings.parts.empty() ||
      !files.is_file(settings.path))
    return parsers;
  for (const Derive& derive : find_derives(settings.path, files)) {
    parsers.push_back(target);
    parsers.back().parser = derive.name;
  }
  return parsers;
}

}  // namespace lpeg
