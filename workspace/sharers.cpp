#include "workspace/sharers.h"

#include <algorithm>

#include "engine/load/derives.h"

namespace lpeg {
namespace {

/// A part that stands in the Rust source has no path, and so its parser cannot be opened.
Target target_of(const Derive& derive, const DialectChoice& dialect) {
  Target target{{.path = derive.parts.front().path, .dialect = dialect}};
  for (const Derive::Part& part : std::span(derive.parts).subspan(1))
    target.settings.parts.push_back(part.path);
  return target;
}

/// From the index of each of `ours` that is among `theirs`, to its index there.
std::map<std::size_t, std::size_t> common_files(const std::vector<std::string>& ours,
                                                const std::vector<std::string>& theirs,
                                                const FileSystem& files) {
  std::map<std::size_t, std::size_t> common;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    for (std::size_t j = 0; j < theirs.size(); ++j) {
      if (files.is_same(ours[i], theirs[j])) common[i] = j;
    }
  }
  return common;
}

std::vector<std::string> files_of(const Opened& grammar) {
  std::vector<std::string> paths;
  for (const SourcePart& part : grammar.owner->source().parts()) paths.push_back(part.name);
  return paths;
}

}  // namespace

std::vector<Sharer> sharers_of(const Opened& grammar, Workspace workspace, Budget& budget) {
  const FileSystem& files = workspace.files();
  const std::vector<std::string> ours = files_of(grammar);
  std::vector<Target> others;
  for (const std::string& path : ours) {
    if (!files.is_file(path)) continue;
    for (Target& target : workspace.targets_of(path)) {
      if (target.settings.source) others.push_back(std::move(target));
    }
    if (dialect_of(grammar.grammar()).manager != PackageManager::cargo) continue;
    for (const Derive& derive : find_derives(path, files)) {
      // Where the only other part is in the Rust source, this may be the grammar itself.
      const auto is_ours = [](const Derive::Part& part, const std::string& name) {
        return part.path.empty() == (name == "<grammar_inline>");
      };
      const Target target = target_of(derive, grammar.target.settings.dialect);
      if (!std::ranges::equal(derive.parts, ours, is_ours) ||
          std::ssize(common_files(ours, target.settings.files(), files)) +
                  std::ranges::count(ours, "<grammar_inline>") !=
              std::ssize(ours))
        others.push_back(target);
    }
  }
  workspace.load.note = nullptr;
  workspace.load.with.clear();
  workspace.starts.clear();
  std::vector<Sharer> sharers;
  std::set<std::pair<Text, std::string>> seen{
      {Text(grammar.owner->source().text()), grammar.grammar().traits().engine_name}};
  for (const Target& target : others) {
    try {
      const Opened other = workspace.open(target, budget);
      if (seen.emplace(other.owner->source().text(), other.grammar().traits().engine_name).second)
        sharers.push_back({other.owner, other.starts, common_files(ours, files_of(other), files)});
    } catch (const InputError&) {
      sharers.push_back({nullptr, {}, common_files(ours, target.settings.files(), files)});
    }
  }
  return sharers;
}

}  // namespace lpeg
