// Grammars that are well-formed by construction.
#pragma once

#include "engine/grammar/classify.h"
#include "generate/palette.h"

namespace lpeg {

/// A grammar of up to `most_rules` rules, all of the class `worst` or a better one.
Grammar draw_grammar(Choices& choices, const Palette& palette, RuleClass worst,
                     std::size_t most_rules = 4);

}  // namespace lpeg
