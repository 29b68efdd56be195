// What a result is rendered to, and how users' text stays text in it.
#pragma once

#include <string>
#include <string_view>

#include "engine/base/json.h"
#include "engine/base/source.h"
#include "workspace/status.h"

namespace lpeg::render {

enum class Format : std::uint8_t { text, json, github, markdown, sarif };

/// Whole lines, for standard output and standard error.
struct Output {
  std::string out{};
  std::string err{};
};

/// Prose, in which GitHub Actions finds no workflow command, whatever names and texts it quotes.
std::string inert(std::string_view lines);
/// A block of Markdown in which nothing is markup: its fence is longer than any that the text has.
std::string fenced(const std::string& text);
/// A workflow command of GitHub Actions, as one line with its line break.
std::string annotation(std::string_view level, const Problem& problem, std::string_view title);
std::string annotation(std::string_view level, const Source& source, Span span,
                       std::string_view title, const std::string& message);

/// An object that begins with `schema`.
Json result_object(std::initializer_list<std::pair<std::string_view, Json>> fields = {});
template <class Items>
Json array_of(const Items& items) {
  Json all = Json::array();
  for (const auto& item : items) all.push(item);
  return all;
}
/// Adds `engine`, unless the name is empty.
void add_engine(Json& object, const std::string& name);
inline std::string line_of(const Json& object) { return object.dump() + '\n'; }

/// That a limit has left no result at all.
Output of_limit(const std::string& reason, Format format);

}  // namespace lpeg::render
