// Small grammar files that `lint` has much to fix in: alternatives that begin alike, nest, or
// shadow each other, with comments and actions between them.
#pragma once

#include <string>

#include "engine/base/text.h"
#include "generate/choices.h"

namespace lpeg::fuzz {

/// For pest, or else for Peggy and PEG.js. It starts at r0.
std::string draw_faulty_file(Choices& choices, bool is_for_pest);

/// What its terminals tell apart.
constexpr TextView kSymbolsOfFaultyFiles = U"ab() ";

}  // namespace lpeg::fuzz
