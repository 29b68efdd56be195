#include "workspace/git.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "engine/base/child.h"
#include "engine/base/files.h"
#include "workspace/workspace.h"

namespace lpeg {
namespace {

/// The branch that a pull request or merge request is for, or "".
std::string target_of_request() {
  for (const char* name : {"GITHUB_BASE_REF", "CI_MERGE_REQUEST_TARGET_BRANCH_NAME"}) {
    if (const char* value = std::getenv(name); value != nullptr && *value != '\0') return value;
  }
  return "";
}

[[noreturn]] void fail_without_base(const std::string& cause) {
  fail_usage(fmt::format(
      "there is no commit to compare with: {}.\nFetch the history (in GitHub Actions, check out "
      "with fetch-depth: 0), or name the commit with --base or with `base` in {}. {}",
      cause, kSettingsName, kOrLintOnly));
}

}  // namespace

std::optional<std::string> Repository::run(std::vector<std::string> arguments,
                                           const std::string& error_file) const {
  constexpr double kSeconds = 300;
  arguments.insert(arguments.begin(), {"git", "-C", top_});
  const Budget clock({.timeout_seconds = kSeconds});
  Child child(std::move(arguments), {.has_output = true, .error_file = error_file});
  std::string output = child.read_all(std::string::npos, clock);
  const std::optional<Child::Ending> ending = child.wait(clock);
  if (!ending || ending->code != 0 || ending->signal != 0) return std::nullopt;
  return output;
}

std::optional<std::string> Repository::ask(const std::vector<std::string>& arguments) const {
  return run(arguments, "");
}

std::string Repository::demand(const std::vector<std::string>& arguments) const {
  std::string words;
  try {
    if (std::optional<std::string> output = ask(arguments)) return std::move(*output);
    const TemporaryFolder scratch;
    if (std::optional<std::string> output = run(arguments, scratch.path("errors")))
      return std::move(*output);
    constexpr std::size_t kMostBytes = 2000;
    words = read_file(scratch.path("errors"), kMostBytes).substr(0, kMostBytes);
  } catch (const InputError& error) {
    words = error.problem().cause;
  }
  std::string shown;
  for (const auto& text : absl::StrSplit(words, '\n', absl::SkipWhitespace()))
    shown += "\n  git: " + displayable(std::string(absl::StripAsciiWhitespace(text)));
  fail_usage(fmt::format("`git {}` has failed, so nothing can be compared.{}\n{}",
                         arguments.front(), shown, kOrLintOnly));
}

std::vector<std::string> Repository::list(const std::vector<std::string>& arguments,
                                          char separator) const {
  return absl::StrSplit(demand(arguments), absl::ByChar(separator), absl::SkipEmpty());
}

std::string Repository::line(const std::vector<std::string>& arguments) const {
  const std::string output = ask(arguments).value_or("");
  return output.substr(0, output.find('\n'));
}

std::optional<Repository> Repository::around(const std::string& folder) {
  if (std::getenv("GIT_DIR") == nullptr &&
      top_of_repository(disk().real_path(folder), disk()).empty())
    return std::nullopt;
  const std::string top = Repository(folder).demand({"rev-parse", "--show-toplevel"});
  return Repository(disk().real_path(top.substr(0, top.size() - 1)));
}

std::optional<std::string> Repository::commit_of(const std::string& revision) const {
  std::string commit =
      line({"rev-parse", "--quiet", "--verify", "--end-of-options", revision + "^{commit}"});
  return commit.empty() ? std::nullopt : std::optional(std::move(commit));
}

std::vector<std::string> Repository::main_branches(const std::vector<std::string>& remotes) const {
  std::vector<std::string> usual{"main", "master", "trunk", "default", "develop", "devel"};
  if (const std::string own = line({"config", "init.defaultBranch"}); !own.empty())
    usual.push_back(own);
  const std::string current = line({"symbolic-ref", "--quiet", "--short", "HEAD"});
  std::vector<std::string> branches;
  for (const std::string& remote : remotes) {
    // A clone of a working copy takes the branch that was checked out there for the main one.
    const std::string head = line({"symbolic-ref", "-q", "refs/remotes/" + remote + "HEAD"});
    const std::string name = head.substr(std::min(head.size(), ("refs/remotes/" + remote).size()));
    const bool is_ours = current.empty() ? commit_of(head) == commit_of("HEAD") : name == current;
    if (!remote.empty() && !name.empty() && (!is_ours || std::ranges::count(usual, name) > 0))
      branches.push_back(remote + name);
    for (const std::string& branch : usual) branches.push_back(remote + branch);
  }
  // The only branch is the main one, unless others may not have been fetched.
  const auto is_other = [&](const std::string& ref) {
    return !ref.ends_with('/' + current) && !ref.ends_with("/HEAD");
  };
  const auto is_whole = [&](const std::string& remote) {
    return remote.empty() ||
           (commit_of("refs/remotes/" + remote + "HEAD") &&
            line({"config", "remote." + remote.substr(0, remote.size() - 1) + ".fetch"})
                .ends_with('*'));
  };
  if (!current.empty() && line({"rev-parse", "--is-shallow-repository"}) == "false" &&
      std::ranges::all_of(remotes, is_whole) &&
      std::ranges::none_of(
          list({"for-each-ref", "--format=%(refname)", "refs/heads", "refs/remotes"}, '\n'),
          is_other)) {
    for (const std::string& remote : remotes) branches.push_back(remote + current);
  }
  return branches;
}

std::string Repository::usual_base() const {
  const std::optional<std::string> head = commit_of("HEAD");
  if (!head) return "HEAD";
  std::vector<std::string> remotes = list({"remote"}, '\n');
  std::ranges::stable_sort(remotes, {}, [](const std::string& name) {
    return std::pair(name != "origin", name != "upstream");
  });
  for (std::string& remote : remotes) remote += '/';
  remotes.emplace_back();  // The local branches.
  const std::string target = target_of_request();
  std::vector<std::string> branches = target.empty() ? main_branches(remotes) : remotes;
  for (std::string& branch : branches) {
    branch += target;
    const std::optional<std::string> tip = commit_of(branch);
    if (!tip) continue;
    const std::string fork = line({"merge-base", "HEAD", *tip});
    if (fork.empty())
      fail_without_base(fmt::format("HEAD and {} have no commit in common, as in a shallow clone",
                                    displayable(branch)));
    constexpr std::size_t kShortName = 12;
    if (fork == head) return "HEAD";
    return fork == tip ? branch : fork.substr(0, kShortName);
  }
  fail_without_base(target.empty() ? "no main branch was found"
                                   : fmt::format("{}, which the pull request is for, is not here",
                                                 displayable(target)));
}

}  // namespace lpeg
