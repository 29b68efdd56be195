// The fixes of `lint` as a patch.
#include "render/findings.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace lpeg::render {
namespace {

using Lines = std::vector<std::string>;

/// Each with its line break. A file in UTF-16 or UTF-32 is shown in UTF-8.
Lines lines_in(const std::string& bytes) {
  const std::string text = in_utf8(bytes);
  Lines lines;
  for (std::size_t begin = 0; begin < text.size(); begin += lines.back().size())
    lines.push_back(text.substr(begin, std::min(text.find('\n', begin), text.size()) + 1 - begin));
  return lines;
}

struct DiffLine {
  char sign;
  const std::string* text;
};

/// Fixes are small and far apart, so after each the nearest pair of equal lines will do.
std::vector<DiffLine> aligned(const Lines& before, const Lines& after) {
  std::vector<DiffLine> lines;
  std::span<const std::string> left = before;
  std::span<const std::string> right = after;
  const auto next_equal = [&]() -> std::pair<std::size_t, std::size_t> {
    for (std::size_t distance = 0; distance < left.size() + right.size(); ++distance) {
      for (std::size_t i = 0; i <= distance && i < left.size(); ++i) {
        if (distance - i < right.size() && left[i] == right[distance - i]) return {i, distance - i};
      }
    }
    return {left.size(), right.size()};
  };
  while (!left.empty() || !right.empty()) {
    const auto [removed, added] = next_equal();
    for (const std::string& line : left.first(removed)) lines.push_back({'-', &line});
    for (const std::string& line : right.first(added)) lines.push_back({'+', &line});
    const std::size_t same = removed < left.size() ? 1 : 0;
    if (same > 0) lines.push_back({' ', &left[removed]});
    left = left.subspan(removed + same);
    right = right.subspan(added + same);
  }
  return lines;
}

std::string hunks(const std::vector<DiffLine>& lines) {
  constexpr std::ptrdiff_t kContext = 3;
  const auto is_change = [](const DiffLine& line) { return line.sign != ' '; };
  std::string text;
  for (auto change = std::ranges::find_if(lines, is_change); change != lines.end();) {
    const auto begin = change - std::min(kContext, change - lines.begin());
    auto last = change;
    for (; change != lines.end() && change - last <= (2 * kContext) + 1;
         change = std::find_if(change + 1, lines.end(), is_change))
      last = change;
    const auto end = last + std::min(kContext + 1, lines.end() - last);
    const auto range = [&](char other) {
      const auto counts = [&](const DiffLine& line) { return line.sign != other; };
      return fmt::format("{},{}", std::count_if(lines.begin(), begin, counts) + 1,
                         std::count_if(begin, end, counts));
    };
    text += fmt::format("@@ -{} +{} @@\n", range('+'), range('-'));
    for (const DiffLine& line : std::span(begin, end))
      text += line.sign + *line.text +
              (line.text->ends_with('\n') ? "" : "\n\\ No newline at end of file\n");
  }
  return text;
}

}  // namespace

std::string rewrites_as_patch(const LintOutcome& outcome) {
  std::string text;
  for (const auto& [path, rewrite] : outcome.rewrites) {
    text += fmt::format("--- {0}\t\n+++ {0}\t\n{1}", displayable(path),
                        hunks(aligned(lines_in(rewrite.before), lines_in(rewrite.after))));
  }
  return text;
}

}  // namespace lpeg::render
