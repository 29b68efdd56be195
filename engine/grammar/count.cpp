#include "engine/grammar/count.h"

#include <fmt/format.h>

namespace lpeg {

Count Count::checked(std::uint32_t min, std::optional<std::uint32_t> max, const Source& source,
                     Span span) {
  if (min > kMax || max > kMax) {
    source.fail(span, fmt::format("the repetition count is above the limit of {}", kMax));
  }
  if (max && *max < min) source.fail(span, "the bounds of the repetition are out of order");
  return {min, max.value_or(kUnbounded)};
}

std::string Count::suffix() const {
  if (*this == kOptional) return "?";
  if (*this == kZeroOrMore) return "*";
  if (*this == kOneOrMore) return "+";
  if (unbounded()) return fmt::format("{{{},}}", min);
  return min == max ? fmt::format("{{{}}}", min) : fmt::format("{{{},{}}}", min, max);
}

std::optional<Count> count_of_sign(Symbol sign) {
  switch (sign) {
    case '?': return kOptional;
    case '*': return kZeroOrMore;
    case '+': return kOneOrMore;
    default: return std::nullopt;
  }
}

}  // namespace lpeg
