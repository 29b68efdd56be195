#include "engine/load/derives.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <utility>

#include "engine/base/scanner.h"

namespace lpeg {
namespace {

namespace fs = std::filesystem;

/// After a backslash. Nothing for one that continues the line.
std::optional<Symbol> rust_escape(Scanner& in) {
  using namespace std::string_view_literals;
  const Symbol c = in.take();
  if (c == '\n' || c == '\r') {
    in.take_while([](Symbol next) { return next <= ' '; });
    return std::nullopt;
  }
  if (c == 'x') return in.number(16, 2, 2);
  if (c == 'u' && in.eat('{')) {
    const std::optional<std::uint32_t> value = in.number(16, 1, 6);
    return in.eat('}') && value <= kMaxCodePoint ? value : std::nullopt;
  }
  const std::size_t known = U"nrt0"sv.find(c);
  return known == TextView::npos ? c : U"\n\r\t\0"sv[known];
}

struct RustToken {
  std::uint32_t begin;
  Text text;  ///< For a string, its value.
  bool is_string = false;
};

Text rest_of_string(Scanner& in, TextView closing, bool is_raw) {
  Text text;
  while (!in.at_end() && !in.eat(closing)) {
    if (const auto c = !is_raw && in.eat('\\') ? rust_escape(in) : in.take()) text += *c;
  }
  return text;
}

void skip_rust_space(Scanner& in) {
  for (std::size_t depth = 0; !in.at_end();) {
    if (in.eat(U"/*")) {
      ++depth;
    } else if (depth > 0 && in.eat(U"*/")) {
      --depth;
    } else if (depth == 0 && in.at(U"//")) {
      in.skip_line(U"\n");
    } else if (depth > 0 || in.peek() <= ' ') {
      in.take();
    } else {
      return;
    }
  }
}

/// A string, a word, a character in quotes, or one other symbol.
RustToken next_rust_token(Scanner& in) {
  const std::uint32_t begin = in.offset();
  const TextView word = in.take_while(is_word);
  if (word == U"r" || word == U"br" || word == U"cr") {
    const Text closing = U'"' + Text(in.take_while([](Symbol c) { return c == '#'; }));
    if (in.eat('"')) return {begin, rest_of_string(in, closing, /*is_raw=*/true), true};
  }
  if (!word.empty()) return {begin, Text(word)};
  if (in.eat('"')) return {begin, rest_of_string(in, U"\"", /*is_raw=*/false), true};
  // A quote that does not close at once begins a lifetime.
  if (in.peek() == '\'' && (in.peek(1) == '\\' || in.peek(2) == '\'') && in.eat('\''))
    return {begin, U"'" + rest_of_string(in, U"'", /*is_raw=*/false)};
  return {begin, Text(1, in.take())};
}

/// pest looks from the crate's folder, then from its src.
std::string path_of_grammar(const std::string& rust_file, const std::string& given,
                            const FileSystem& files) {
  const fs::path crate = fs::path(files.files_above(rust_file, "Cargo.toml").front()).parent_path();
  return (files.exists(crate / given) ? crate / given : crate / "src" / given).lexically_normal();
}

/// The attributes of one item have no `struct` or `enum` between them.
std::vector<Derive> derives_in(const Source& source, const FileSystem& files) {
  std::vector<Derive> derives;
  std::vector<RustToken> tokens;
  Scanner in(source);
  for (skip_rust_space(in); !in.at_end(); skip_rust_space(in))
    tokens.push_back(next_rust_token(in));
  const auto is = [&](std::size_t i, TextView text) {
    return i < tokens.size() && !tokens[i].is_string && tokens[i].text == text;
  };
  bool is_open = false;
  bool in_attribute = false;
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if ((is(i, U"struct") || is(i, U"enum")) && std::exchange(is_open, false))
      derives.back().name =
          fs::path(source.name()).filename().string() + "::" + encode(tokens[i + 1].text);
    in_attribute = (is(i, U"#") && is(i + 1, U"[")) || (in_attribute && !is(i, U"]"));
    const bool is_inline = is(i, U"grammar_inline");
    if (!in_attribute || !(is_inline || is(i, U"grammar")) || !is(i + 1, U"=") ||
        !tokens[i + 2].is_string)
      continue;
    if (!std::exchange(is_open, true)) {
      derives.push_back({fmt::format("{}:{}", displayable(files.name_of(source.name())),
                                     source.position(tokens[i].begin).line)});
    }
    const std::string value = encode(tokens[i + 2].text);
    derives.back().parts.push_back(
        is_inline ? Derive::Part{"", value}
                  : Derive::Part{path_of_grammar(source.name(), value, files)});
  }
  return derives;
}

/// Those of the crate around `path`, in the Rust files that have `needle`.
std::vector<Derive> derives_with(const std::string& needle, const std::string& path,
                                 const FileSystem& files) {
  const std::vector<std::string> manifests = files.files_above(path, "Cargo.toml");
  if (manifests.empty()) return {};
  const fs::path crate = fs::path(manifests.front()).parent_path();
  std::vector<Derive> found;
  const auto is_no_source = [](const std::string& name) {
    return name == "target" || name == "node_modules" || name.starts_with('.');
  };
  for (const std::string& file : files.files_below(crate.empty() ? "." : crate, is_no_source)) {
    if (!file.ends_with(".rs")) continue;
    const std::string text = files.read(file, Source::kMaxBytes);
    if (text.find(needle) != std::string::npos)
      std::ranges::move(derives_in(Source(file, decode(text).text), files),
                        std::back_inserter(found));
  }
  return found;
}

}  // namespace

std::vector<Derive> find_derives(const std::string& path, const FileSystem& files) {
  std::vector<Derive> found = derives_with(fs::path(path).filename(), path, files);
  const auto is_it = [&](const Derive::Part& part) { return files.is_same(part.path, path); };
  std::erase_if(found,
                [&](const Derive& derive) { return std::ranges::none_of(derive.parts, is_it); });
  std::ranges::stable_partition(found,
                                [](const Derive& derive) { return derive.parts.size() == 1; });
  return found;
}

std::optional<Derive> derive_named(const std::string& name, const std::string& path,
                                   const FileSystem& files) {
  if (name.empty()) return std::nullopt;
  const std::string end = name.substr(name.rfind("::"));
  std::vector<Derive> found = derives_with(end.substr(2), path, files);
  std::erase_if(found, [&](const Derive& derive) { return !derive.name.ends_with(end); });
  if (found.size() > 1)
    std::erase_if(found, [&](const Derive& derive) { return derive.name != name; });
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

}  // namespace lpeg
