#include "workspace/settings.h"

#include <fnmatch.h>

#include <algorithm>

namespace lpeg {

void Levels::set(std::string_view word, Level level) {
  for (const LintCode code : codes_named(word)) {
    if (word != "all") named_.insert(code);
    if (word != "all" || !named_.contains(code)) levels_[code] = level;
  }
}

void Levels::apply_to(LintOptions& options) const {
  for (const auto& [code, level] : levels_) {
    if (level == Level::allow) options.allowed.insert(code);
    if (level == Level::deny) options.denied.insert(code);
  }
  if (named_.contains(LintCode::backtracking) && options.denied.contains(LintCode::backtracking))
    options.backtracking = true;
}

std::vector<std::string> GrammarSettings::files() const {
  std::vector<std::string> all = parts;
  all.insert(all.begin(), path);
  return all;
}

bool Settings::excludes(const std::string& path) const {
  const std::string own =
      std::filesystem::absolute(path).lexically_normal().lexically_relative(defaults.folder);
  return std::ranges::any_of(excluded, [&](const std::string& pattern) {
    const std::string inside = pattern + (pattern.ends_with('/') ? "*" : "/*");
    return ::fnmatch(pattern.c_str(), own.c_str(), 0) == 0 ||
           ::fnmatch(inside.c_str(), own.c_str(), 0) == 0;
  });
}

std::string shown_path(const std::filesystem::path& path) {
  const std::string shown = std::filesystem::absolute(path).lexically_normal().lexically_proximate(
      std::filesystem::current_path());
  // These would be taken for standard input, or for a grammar itself.
  return shown == "-" || shown.starts_with("re:") || shown.starts_with("peg:") ? "./" + shown
                                                                               : shown;
}

#ifdef LPEG_WITHOUT_TOML
Settings read_settings(const std::string& path, const FileSystem& /*files*/) {
  fail_on(path,
          "the library was built without toml++, so it cannot read these settings; install that, "
          "or turn Options::use_settings off");
}
#endif

}  // namespace lpeg
