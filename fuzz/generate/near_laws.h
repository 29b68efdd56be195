// Pairs that are nearly equivalent. Each is a law that holds only if a callee cannot fail, cannot
// be empty, begins with certain symbols, or the like; and nothing makes sure that it does. A prover
// that assumes too much of a call proves exactly such pairs.
#pragma once

#include <string>
#include <utility>

#include "engine/grammar/grammar.h"
#include "generate/palette.h"

namespace lpeg::fuzz {

/// Two texts in Ford's notation: `grammar`, behind a new first rule that has one side of such a
/// law. Either may be ill-formed.
std::pair<std::string, std::string> draw_near_law(Choices& choices, const Palette& palette,
                                                  const Grammar& grammar);

}  // namespace lpeg::fuzz
