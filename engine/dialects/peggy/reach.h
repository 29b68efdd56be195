// Code in a grammar of Peggy sees the variables of the generated parser, and some of it uses them.
#pragma once

#include <cstdint>

#include "engine/base/text.h"

namespace lpeg::peggy {

enum class Reach : std::uint8_t {
  values,    ///< It only computes, and may read the position.
  position,  ///< It may assign to `peg$currPos`.
  rules,     ///< It may call a rule, as `peg$parseName()`.
};

/// By the text alone, strings and comments included.
Reach reach_of(TextView code);

/// Whether its essence calls a function that tells where its sequence has matched.
bool reads_span(TextView code);

}  // namespace lpeg::peggy
