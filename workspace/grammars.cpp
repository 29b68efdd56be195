#include "workspace/grammars.h"

#include <algorithm>
#include <set>

#include "engine/base/errors.h"

namespace lpeg::project {
namespace {

/// The folders in which a package manager keeps other people's grammars.
bool is_foreign(const std::filesystem::path& path) {
  return std::ranges::any_of(path, [](const std::filesystem::path& part) {
    return part == "node_modules" || part == ".git";
  });
}

std::vector<std::string> all_files(const std::optional<Repository>& repository) {
  std::vector<std::filesystem::path> found;
  std::error_code error;
  if (repository) {
    for (const std::string& path : repository->files()) {
      if (!is_foreign(path)) found.push_back(repository->top() / path);
    }
  }
  for (std::filesystem::recursive_directory_iterator entry(
           ".", std::filesystem::directory_options::skip_permission_denied, error);
       !repository && !error && entry != std::filesystem::recursive_directory_iterator();
       entry.increment(error)) {
    if (is_foreign(entry->path())) entry.disable_recursion_pending();
    found.push_back(entry->path());
  }
  std::set<std::string> files;
  for (const std::filesystem::path& path : found) {
    if (is_grammar_file(path) && std::filesystem::is_regular_file(path, error))
      files.insert(shown_path(path));
  }
  return {files.begin(), files.end()};
}

bool has_file(const GrammarSettings& grammar, const std::string& path) {
  return disk().is_same(grammar.path, path) ||
         std::ranges::any_of(grammar.parts,
                             [&](const std::string& part) { return disk().is_same(part, path); });
}

}  // namespace

Settings find_settings(const std::optional<Repository>& repository) {
  for (std::filesystem::path folder = std::filesystem::current_path();;
       folder = folder.parent_path()) {
    if (std::error_code ignored; std::filesystem::exists(folder / kSettingsName, ignored))
      return read_settings(shown_path(folder / kSettingsName));
    if (!repository || disk().is_same(folder, repository->top()) || !folder.has_relative_path())
      return {};
  }
}

std::vector<GrammarSettings> find_grammars(const Settings& settings,
                                           const std::optional<Repository>& repository,
                                           const std::vector<std::string>& files) {
  std::vector<GrammarSettings> grammars = settings.grammars;
  std::erase_if(grammars, [&](const GrammarSettings& grammar) {
    return !files.empty() && std::ranges::none_of(files, [&](const std::string& file) {
      return has_file(grammar, file);
    });
  });
  const std::size_t configured = grammars.size();
  for (const std::string& file : files.empty() ? all_files(repository) : files) {
    const auto has_it = [&](const GrammarSettings& grammar) { return has_file(grammar, file); };
    if (settings.excludes(file) ||
        std::ranges::any_of(std::span(grammars).first(configured), has_it))
      continue;
    grammars.push_back(settings.defaults);
    grammars.back().path = file;
  }
  return grammars;
}

Snapshot::Snapshot(const Repository& repository, const std::string& commit,
                   const std::vector<GrammarSettings>& grammars)
    : top_(repository.top()) {
  std::set<std::string> wanted;
  for (const GrammarSettings& grammar : grammars) {
    wanted.insert(from_top(grammar.path));
    for (const std::string& part : grammar.parts) wanted.insert(from_top(part));
  }
  paths_ = repository.export_grammars(
      commit, prefix(), [&](const std::string& path) { return wanted.contains(path); });
}

std::string Snapshot::from_top(const std::string& path) const {
  std::error_code ignored;
  return std::filesystem::relative(path, top_, ignored);
}

std::optional<std::string> Snapshot::renamed(const Grammar& now) const {
  std::optional<std::string> best;
  double best_share = 0.5;
  for (const std::string& path : paths_) {
    if (std::error_code ignored; std::filesystem::exists(top_ / path, ignored)) continue;
    try {
      Budget budget;
      const Selection old = Loader().select(prefix() + path, budget);
      const Grammar& before = old.owner->grammar();
      const auto kept = std::ranges::count_if(before.definitions(), [&](RuleId rule) {
        return now.find(before[rule].name).has_value();
      });
      const double share =
          static_cast<double>(kept) /
          static_cast<double>(std::max(before.definitions().size(), now.definitions().size()));
      if (share < best_share || (best && share == best_share)) continue;
      best = path;
      best_share = share;
    } catch (const InputError&) {
      continue;  // Nothing could be compared with it.
    }
  }
  return best;
}

std::optional<Snapshot::Earlier> Snapshot::earlier_version(const GrammarSettings& settings,
                                                           const Grammar& now) const {
  const auto existed = [&](const std::string& path) {
    return std::ranges::count(paths_, from_top(path)) > 0;
  };
  std::optional<std::string> main = existed(settings.path) ? from_top(settings.path) : renamed(now);
  for (const SourcePart& part : now.source().parts()) {
    if (!main && !part.is_module && existed(part.name)) main = from_top(part.name);
  }
  if (!main) return std::nullopt;
  Earlier earlier{prefix() + *main, {}};
  for (const std::string& part : settings.parts) {
    if (existed(part) && from_top(part) != *main)
      earlier.parts.push_back(prefix() + from_top(part));
  }
  // The settings of that time know its parts best.
  for (const std::string& file : disk().files_above(earlier.path, kSettingsName)) {
    try {
      for (const GrammarSettings& grammar :
           file.starts_with(std::filesystem::canonical(prefix()).string())
               ? read_settings(file, Paths::as_given).grammars
               : Settings().grammars) {
        if (!disk().is_same(grammar.path, earlier.path)) continue;
        earlier.parts.clear();
        for (const std::string& part : grammar.parts)
          earlier.parts.push_back(std::filesystem::absolute(part).lexically_normal());
      }
    } catch (const InputError&) {
      continue;  // The change may mend just that.
    }
  }
  return earlier;
}

}  // namespace lpeg::project
