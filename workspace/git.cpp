#include "workspace/git.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "engine/base/child.h"
#include "engine/base/errors.h"
#include "engine/dialects/table.h"
#include "workspace/settings.h"

namespace lpeg::project {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> entries_of(const std::optional<std::string>& output) {
  return absl::StrSplit(output.value_or(""), absl::ByChar('\0'), absl::SkipEmpty());
}

std::optional<std::string> one_line(std::optional<std::string> output) {
  if (output && output->ends_with('\n')) output->pop_back();
  return output;
}

bool says_how_to_read(const std::string& path) {
  static const std::set<std::string> names{"Cargo.toml", "Cargo.lock",     "package-lock.json",
                                           "yarn.lock",  "pnpm-lock.yaml", kSettingsName};
  return names.contains(fs::path(path).filename());
}

}  // namespace

bool is_grammar_file(const std::string& path) {
  const Dialect* dialect = dialect_by_extension(path);
  return dialect != nullptr && dialect->read != nullptr && !dialect->traits.is_context_free;
}

std::optional<std::string> Repository::git(std::vector<std::string> arguments,
                                           const std::string& input_file) const {
  constexpr double kSeconds = 300;
  arguments.insert(arguments.begin(), {"git", "-C", top_});
  const Budget clock({.timeout_seconds = kSeconds});
  Child child(std::move(arguments), {.input_file = input_file, .has_output = true});
  std::string output = child.read_all(std::string::npos, clock);
  const std::optional<Child::Ending> ending = child.wait(clock);
  return ending && ending->code == 0 && ending->signal == 0 ? std::optional(std::move(output))
                                                            : std::nullopt;
}

std::optional<Repository> Repository::find() {
  try {
    const std::optional<std::string> top =
        one_line(Repository(".").git({"rev-parse", "--show-toplevel"}));
    return top ? std::optional(Repository(*top)) : std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::vector<std::string> Repository::files() const {
  return entries_of(git({"ls-files", "-z", "--cached", "--others", "--exclude-standard"}));
}

std::optional<std::string> Repository::commit_of(const std::string& revision) const {
  return one_line(
      git({"rev-parse", "--quiet", "--verify", "--end-of-options", revision + "^{commit}"}));
}

std::optional<std::string> Repository::usual_base() const {
  const char* target = std::getenv("GITHUB_BASE_REF");
  std::vector<std::string> branches{"origin/HEAD", "origin/main", "origin/master", "main",
                                    "master"};
  const bool is_pull_request = target != nullptr && *target != '\0';
  if (is_pull_request) branches = {std::string("origin/") + target, target};
  for (const std::string& branch : branches) {
    const std::optional<std::string> tip = commit_of(branch);
    const std::optional<std::string> fork =
        tip ? one_line(git({"merge-base", "HEAD", *tip})) : std::nullopt;
    if (!fork) continue;
    constexpr std::size_t kShortName = 12;
    if (fork == commit_of("HEAD")) return "HEAD";
    return fork == tip ? branch : fork->substr(0, kShortName);
  }
  if (!is_pull_request) return std::nullopt;
  throw InputError("lpeg-verify: error: the history of the pull request's base, " +
                   displayable(target) +
                   ", has not been fetched; check out with fetch-depth: 0, or give --base");
}

std::vector<std::string> Repository::export_grammars(
    const std::string& commit, const std::string& folder,
    const std::function<bool(const std::string&)>& is_also_wanted) const {
  std::set<std::string> derives;
  for (const std::string& entry :
       entries_of(git({"grep", "-z", "-l", "-F", "grammar", commit, "--", "*.rs"})))
    derives.insert(entry.substr(commit.size() + 1));
  std::vector<std::string> paths;
  std::string objects;
  for (const std::string& entry : entries_of(git({"ls-tree", "-r", "-z", commit}))) {
    // "100644 blob OBJECT\tPATH". A link is left out, and so is a path that would lead out of the
    // folder.
    const std::size_t tab = entry.find('\t');
    const std::string path = entry.substr(tab + 1);
    if (!entry.starts_with("100") || path.starts_with('/') ||
        ('/' + path).find("/../") != std::string::npos)
      continue;
    if (dialect_by_extension(path) == nullptr && !says_how_to_read(path) &&
        !derives.contains(path) && !is_also_wanted(path))
      continue;
    paths.push_back(path);
    objects += entry.substr(0, tab).substr(entry.rfind(' ', tab) + 1) + '\n';
  }
  const TemporaryFolder scratch;
  write_file(scratch.path("objects"), objects);
  const std::string contents = git({"cat-file", "--batch"}, scratch.path("objects")).value_or("");
  std::size_t at = 0;
  for (const std::string& path : paths) {
    // "OBJECT blob SIZE\nCONTENTS\n"
    const std::size_t end = contents.find('\n', at);
    const std::size_t number = contents.rfind(' ', end) + 1;
    std::size_t size = 0;
    if (end == std::string::npos || !absl::SimpleAtoi(contents.substr(number, end - number), &size))
      throw InputError(displayable(path) + ": error: git cannot read it in " + commit);
    std::error_code ignored;
    fs::create_directories((fs::path(folder) / path).parent_path(), ignored);
    write_file(fs::path(folder) / path, std::string_view(contents).substr(end + 1, size));
    at = end + size + 2;
  }
  std::erase_if(paths, [&](const std::string& path) {
    return !is_grammar_file(path) && !is_also_wanted(path);
  });
  return paths;
}

}  // namespace lpeg::project
