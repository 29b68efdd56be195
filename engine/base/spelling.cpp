#include "engine/base/spelling.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "engine/base/text.h"

namespace lpeg {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours; case is free.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return absl::ascii_tolower(static_cast<unsigned char>(a[i - 1])) ==
           absl::ascii_tolower(static_cast<unsigned char>(b[j - 1]));
  };
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  std::vector<std::size_t> two_above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    two_above.swap(above);
    above.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view misspelt, const std::vector<std::string_view>& names) {
  constexpr std::size_t kLongestName = 100;
  if (misspelt.size() > kLongestName) return "";
  std::size_t too_far = std::min<std::size_t>(misspelt.size() / 3, 3) + 1;
  std::string_view best;
  for (const std::string_view name : names) {
    if (name.size() >= misspelt.size() + too_far || misspelt.size() >= name.size() + too_far) {
      continue;
    }
    const std::size_t distance = edit_distance(misspelt, name);
    if (distance < too_far) {
      too_far = distance;
      best = name;
    }
  }
  return best.empty() ? "" : fmt::format("; did you mean '{}'?", displayable(best));
}

}  // namespace lpeg
