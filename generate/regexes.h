// Regexes that PCRE2 accepts, by construction.
#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "engine/base/text.h"
#include "generate/choices.h"

namespace lpeg {

enum class RegexOperators : std::uint8_t {
  paper,  ///< ε, a, concatenation, `|` and `*`.
  all,    ///< Also classes, anchors, flags, lookahead, atomic groups and every kind of loop.
};

/// Symbols that the generated regexes tell apart, to make inputs from.
constexpr TextView kRegexSymbols = U"aab \nA\xE9";

std::string draw_regex(Choices& choices, RegexOperators operators);

/// Two regexes that on whole inputs are often equivalent, and else nearly so.
std::pair<std::string, std::string> draw_similar_regexes(Choices& choices);

}  // namespace lpeg
