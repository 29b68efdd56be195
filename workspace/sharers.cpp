#include "workspace/sharers.h"

#include <algorithm>

#include "workspace/discovery.h"

namespace lpeg {
namespace {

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
  workspace.load.note = nullptr;
  workspace.load.with.clear();
  workspace.starts.clear();
  const auto key_of = [](const Opened& one) {
    return std::tuple(Text(one.owner->source().text()), one.grammar().traits().engine_name,
                      one.starts);
  };
  std::set seen{key_of(grammar)};
  std::vector<Sharer> sharers;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    // A part in Rust source cannot be written, and one of a package is another project's.
    if (ours[i] != grammar.owner->source().name() &&
        (!files.is_file(ours[i]) || !is_own_file(shown_path(ours[i]))))
      sharers.push_back({nullptr, {}, {{i, 0}}});
    if (!files.is_file(ours[i])) continue;
    std::vector<Target> others =
        parsers_of({{.path = ours[i], .dialect = grammar.target.settings.dialect}}, files);
    std::ranges::copy_if(workspace.targets_of(ours[i]), std::back_inserter(others),
                         [](const Target& one) { return one.settings.source != nullptr; });
    for (const Target& target : others) {
      try {
        const Opened other = workspace.open(target, budget);
        if (seen.insert(key_of(other)).second)
          sharers.push_back(
              {other.owner, other.starts, common_files(ours, files_of(other), files)});
      } catch (const InputError&) {
        sharers.push_back({nullptr, {}, {{i, 0}}});
      }
    }
  }
  return sharers;
}

}  // namespace lpeg
