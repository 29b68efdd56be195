#include "engine/load/derives.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include "engine/base/files.h"
#include "engine/base/scanner.h"

namespace lpeg {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> rust_files_in(const fs::path& crate) {
  std::vector<std::string> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(crate, fs::directory_options::skip_permission_denied,
                                              error);
       !error && entry != fs::end(entry); entry.increment(error)) {
    const std::string name = entry->path().filename();
    std::error_code ignored;
    if (name == "target" || name == "node_modules" || name.starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (name.ends_with(".rs") && entry->is_regular_file(ignored)) {
      paths.push_back(entry->path().lexically_normal());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

/// Rust's `"…"` or `r#"…"#`. Nothing if it has an escape that a path or a grammar seldom has.
std::optional<std::string> rust_string(Scanner& in) {
  const bool is_raw = in.eat('r');
  const Text closing = U'"' + Text(in.take_while([](Symbol c) { return c == '#'; }));
  if (!in.eat('"')) return std::nullopt;
  Text text;
  while (!in.eat(closing)) {
    if (in.at_end()) return std::nullopt;
    if (is_raw || !in.eat('\\')) {
      text += in.take();
      continue;
    }
    const std::size_t known = TextView(U"\"'\\nrt").find(in.take());
    if (known == TextView::npos) return std::nullopt;
    text += U"\"'\\\n\r\t"[known];
  }
  return encode(text);
}

/// pest looks from the crate's folder, then from its src.
std::string path_of_grammar(const std::string& rust_file, const std::string& given) {
  const fs::path crate = fs::path(files_above(rust_file, "Cargo.toml").front()).parent_path();
  std::error_code ignored;
  return (fs::exists(crate / given, ignored) ? crate / given : crate / "src" / given)
      .lexically_normal();
}

/// The attributes of one item have no `struct` or `enum` between them.
std::vector<Derive> derives_in(const Source& source) {
  std::vector<Derive> derives;
  Scanner in(source);
  const auto eat = [&](TextView word) {
    in.take_while([](Symbol c) { return c <= ' '; });
    return in.eat(word);
  };
  for (bool is_open = false; !in.at_end();) {
    if (eat(U"//")) {
      in.skip_line(U"\n");
    } else if (in.eat(U"/*")) {
      while (!in.at_end() && !in.eat(U"*/")) in.take();
    } else if (const std::uint32_t begin = in.offset();
               in.eat('#') && eat(U"[") && eat(U"grammar")) {
      const bool is_inline = in.eat(U"_inline");
      const std::optional<std::string> value =
          eat(U"=") && eat(U"") ? rust_string(in) : std::nullopt;
      if (!value) continue;
      if (!std::exchange(is_open, true))
        derives.push_back(
            {fmt::format("{}:{}", displayable(source.name()), source.position(begin).line)});
      derives.back().parts.push_back(is_inline
                                         ? Derive::Part{"", *value}
                                         : Derive::Part{path_of_grammar(source.name(), *value)});
    } else if (in.at(U"\"") || in.at(U"r#\"")) {
      rust_string(in);
    } else if (!in.eat(U"'\"'")) {
      const TextView word = in.take_while(is_word);
      if (word == U"struct" || word == U"enum") is_open = false;
      if (in.offset() == begin) in.take();
    }
  }
  return derives;
}

}  // namespace

std::vector<Derive> find_derives(const std::string& path) {
  const std::vector<std::string> manifests = files_above(path, "Cargo.toml");
  if (manifests.empty()) return {};
  const fs::path crate = fs::path(manifests.front()).parent_path();
  std::vector<Derive> found;
  for (const std::string& file : rust_files_in(crate.empty() ? "." : crate)) {
    const std::string text = read_file(file, Source::kMaxBytes);
    if (text.find(fs::path(path).filename()) == std::string::npos) continue;
    for (Derive& derive : derives_in(Source(file, decode(text).text))) {
      const auto is_it = [&](const Derive::Part& part) { return is_same_file(part.path, path); };
      if (std::ranges::any_of(derive.parts, is_it)) found.push_back(std::move(derive));
    }
  }
  return found;
}

}  // namespace lpeg
