#include "workspace/revision.h"

#include <algorithm>
#include <deque>

#include "workspace/settings.h"

namespace lpeg {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kMount = "/BASE:";

std::string absolute_path(const std::string& path) { return fs::absolute(path).lexically_normal(); }

bool is_mounted(const std::string& path) {
  return !path.empty() && (absolute_path(path) + '/').starts_with(std::string(kMount) + '/');
}

}  // namespace

Revision::Revision(Repository repository, const std::string& commit, const FileSystem& working_copy)
    : repository_(std::move(repository)), working_copy_(working_copy) {
  using Type = Entry::Type;
  entries_[repository_.top()] = {Type::folder};
  for (const std::string& line : repository_.list({"ls-tree", "-r", "-t", "-z", commit}, '\0')) {
    // "100644 blob OBJECT\tPATH"
    const std::size_t tab = line.find('\t');
    Type type = line.starts_with("100") ? Type::file : Type::folder;
    if (line.starts_with("120")) type = Type::link;
    if (line.starts_with("160")) type = Type::submodule;
    entries_[repository_.top() / line.substr(tab + 1)] = {
        type, line.substr(0, tab).substr(line.rfind(' ', tab) + 1)};
  }
}

std::string Revision::path_of(const std::string& working_path) {
  return std::string(kMount) + absolute_path(working_path);
}

std::string Revision::working_path_of(const std::string& path) {
  return is_mounted(path) ? shown_path('/' + absolute_path(path).substr(kMount.size())) : path;
}

std::string Revision::resolve(const std::string& path) const {
  constexpr std::size_t kMostLinks = 40;
  const fs::path given = fs::absolute(working_path_of(path));
  std::deque<fs::path> left(given.begin(), given.end());
  fs::path done;
  for (std::size_t links = 0; !left.empty() && links < kMostLinks;) {
    const fs::path part = std::move(left.front());
    left.pop_front();
    if (part.empty() || part == ".") continue;
    const fs::path next = part == ".." ? done.parent_path() : done / part;
    const Entry* entry = entry_at(next);
    if (entry == nullptr || entry->type != Entry::Type::link) {
      done = entry != nullptr || entry_at(done) != nullptr
                 ? next
                 : fs::path(working_copy_.real_path(next));
      continue;
    }
    ++links;
    const fs::path target = contents_of(next);
    left.insert(left.begin(), target.begin(), target.end());
  }
  return done;
}

const Revision::Entry* Revision::entry_at(const std::string& resolved) const {
  const auto found = entries_.find(resolved);
  return found == entries_.end() ? nullptr : &found->second;
}

bool Revision::is_in_working_copy(const std::string& resolved) const {
  fs::path known = resolved;
  while (entry_at(known) == nullptr && known.has_relative_path()) known = known.parent_path();
  const Entry* nearest = entry_at(known);
  if (nearest == nullptr || nearest->type == Entry::Type::submodule) return true;
  return known != resolved && working_copy_.exists(resolved) &&
         (resolved.ends_with("/.git") || repository_.ask({"check-ignore", "-q", "--", resolved}));
}

// With git's filters, a file has the line breaks that a checkout would give it.
const std::string& Revision::contents_of(const std::string& resolved) const {
  if (const auto known = contents_.find(resolved); known != contents_.end()) return known->second;
  const Entry& entry = entries_.at(resolved);
  const std::string path = fs::path(resolved).lexically_relative(repository_.top());
  return contents_[resolved] =
             entry.type == Entry::Type::link
                 ? repository_.demand({"cat-file", "blob", entry.object})
                 : repository_.demand({"cat-file", "--filters", "--path=" + path, entry.object});
}

bool Revision::holds(const std::string& path) const {
  const Entry* entry = is_mounted(path) ? entry_at(resolve(path)) : nullptr;
  return entry != nullptr && entry->type == Entry::Type::file;
}

std::vector<std::string> Revision::working_paths() const {
  std::vector<std::string> paths;
  for (const auto& [path, entry] : entries_) {
    if (entry.type == Entry::Type::file || entry.type == Entry::Type::link) paths.push_back(path);
  }
  return paths;
}

std::optional<std::string> Revision::submodule_at(const std::string& real_path) const {
  const Entry* entry = entry_at(real_path);
  if (entry == nullptr || entry->type != Entry::Type::submodule) return std::nullopt;
  return entry->object;
}

std::string Revision::from_top(const std::string& path) const {
  const std::string own = absolute_path(working_path_of(path));
  return fs::path(entry_at(own) != nullptr ? own : resolve(path))
      .lexically_relative(repository_.top());
}

FileSystem::Kind Revision::kind_of(const std::string& path) const {
  if (!is_mounted(path)) return working_copy_.kind_of(path);
  const std::string resolved = resolve(path);
  if (is_in_working_copy(resolved)) return working_copy_.kind_of(resolved);
  const Entry* entry = entry_at(resolved);
  if (entry == nullptr) return Kind::missing;
  return entry->type == Entry::Type::file ? Kind::file : Kind::folder;
}

std::string Revision::read(const std::string& path, std::size_t limit) const {
  if (!is_mounted(path)) return working_copy_.read(path, limit);
  if (holds(path)) return contents_of(resolve(path));
  if (!is_file(path)) fail_on("BASE:" + from_top(path), "the commit has no such file");
  return working_copy_.read(resolve(path), limit);
}

std::vector<std::string> Revision::names_in(const std::string& folder) const {
  if (!is_mounted(folder)) return working_copy_.names_in(folder);
  const std::string resolved = resolve(folder);
  if (is_in_working_copy(resolved)) return working_copy_.names_in(resolved);
  const std::string prefix = fs::path(resolved) / "";
  std::vector<std::string> names;
  for (auto next = entries_.upper_bound(prefix);
       next != entries_.end() && next->first.starts_with(prefix); ++next) {
    if (next->first.find('/', prefix.size()) == std::string::npos)
      names.push_back(next->first.substr(prefix.size()));
  }
  return names;
}

std::string Revision::real_path(const std::string& path) const {
  return is_mounted(path) ? std::string(kMount) + resolve(path) : working_copy_.real_path(path);
}

std::string Revision::name_of(const std::string& path) const {
  return holds(path) ? "BASE:" + from_top(path) : working_copy_.name_of(working_path_of(path));
}

}  // namespace lpeg
