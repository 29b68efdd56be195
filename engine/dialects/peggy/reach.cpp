#include "engine/dialects/peggy/reach.h"

#include <algorithm>
#include <array>

namespace lpeg::peggy {

Reach reach_of(TextView code) {
  if (code.find(U"peg$parse") != TextView::npos) return Reach::rules;
  Text dense(code);
  std::erase_if(dense, [](Symbol c) { return c <= ' '; });
  constexpr TextView kPosition = U"peg$currPos";
  for (std::size_t at = dense.find(kPosition); at != Text::npos;
       at = dense.find(kPosition, at + 1)) {
    const TextView before = TextView(dense).substr(0, at);
    const TextView after = TextView(dense).substr(at + kPosition.size());
    const auto follows = [&](TextView sign) { return after.starts_with(sign); };
    if (before.ends_with(U"++") || before.ends_with(U"--") || (follows(U"=") && !follows(U"==")) ||
        std::ranges::any_of(std::array{U"++", U"--", U"+=", U"-="}, follows))
      return Reach::position;
  }
  return Reach::values;
}

bool reads_span(TextView code) {
  return std::ranges::any_of(
      std::array{U"text(", U"location(", U"range(", U"offset(", U"error(", U"expected("},
      [&](TextView call) { return code.find(call) != TextView::npos; });
}

}  // namespace lpeg::peggy
