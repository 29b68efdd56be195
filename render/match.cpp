#include "render/match.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include "render/trees.h"

namespace lpeg::render {
namespace {

/// "expected 'a', 'b' or [0-9]"
std::string expectation(const std::vector<std::string>& expected) {
  constexpr std::size_t kMostShown = 10;
  if (expected.empty()) return "nothing can match here";
  if (expected.size() == 1) return "expected " + expected.front();
  const std::size_t before_last = std::min(expected.size() - 1, kMostShown);
  const std::size_t more = expected.size() - before_last;
  return fmt::format("expected {} or {}",
                     absl::StrJoin(std::span(expected).first(before_last), ", "),
                     more == 1 ? expected.back() : fmt::format("{} others", more));
}

}  // namespace

Output of_match(const Matched& result, Format format, bool wants_tree) {
  const std::optional<Failure>& failure = result.failure;
  if (format == Format::json) {
    Json object = result_object({{"file", result.file}});
    if (result.line) object.set("line", *result.line);
    object.set("consumed", result.consumed);
    if (wants_tree) object.set("tree", tree_json(result.tree));
    if (failure)
      object.set("furthest", Json::object({{"offset", failure->offset},
                                           {"line", failure->position.line},
                                           {"column", failure->position.column},
                                           {"expected", array_of(failure->expected)}}));
    add_engine(object, result.grammar.traits().engine_name);
    return {line_of(object)};
  }
  std::string text =
      displayable(result.file) + (result.line ? fmt::format(":{}: ", *result.line) : ": ");
  text += result.consumed ? fmt::format("consumed {:.16g}", *result.consumed) : "no match";
  if (failure) {
    const auto [row, column] = failure->position;
    // With --lines, the output keeps to a line for each.
    text += result.line ? fmt::format(" at column {}: {}", column, expectation(failure->expected))
                        : fmt::format("\n  at {}:{}: {}\n{}", row, column,
                                      expectation(failure->expected), failure->excerpt);
  }
  return {inert(text + '\n' + (result.tree ? tree_text(*result.tree) : ""))};
}

}  // namespace lpeg::render
