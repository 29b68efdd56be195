// What `check` asks of git.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace lpeg {

/// The last sentence of an error that leaves `check` with nothing to compare with.
constexpr const char* kOrLintOnly = "To lint without comparing, give --lint-only.";

/// Paths are from the top of the repository.
class Repository {
 public:
  /// The one that `folder` is in, if any. Throws InputError if there is one and git cannot be run,
  /// or refuses it.
  static std::optional<Repository> around(const std::string& folder);

  const std::filesystem::path& top() const { return top_; }

  /// What git prints, or nothing if it fails.
  std::optional<std::string> ask(const std::vector<std::string>& arguments) const;
  /// The same, but a failure throws InputError with git's own words.
  std::string demand(const std::vector<std::string>& arguments) const;
  /// What `demand` gives, cut at each `separator`.
  std::vector<std::string> list(const std::vector<std::string>& arguments, char separator) const;

  /// Nothing if there is no such commit.
  std::optional<std::string> commit_of(const std::string& revision) const;
  /// Where HEAD has left the branch of the pull request, or else the main one; on that branch,
  /// "HEAD". Throws InputError if git cannot tell.
  std::string usual_base() const;

 private:
  explicit Repository(std::filesystem::path top) : top_(std::move(top)) {}

  std::optional<std::string> run(std::vector<std::string> arguments,
                                 const std::string& error_file) const;
  /// The first line of `ask`, or "".
  std::string line(const std::vector<std::string>& arguments) const;
  /// The branches that may be the main one, the likeliest first. They need not exist.
  std::vector<std::string> main_branches(const std::vector<std::string>& remotes) const;

  std::filesystem::path top_;
};

}  // namespace lpeg
