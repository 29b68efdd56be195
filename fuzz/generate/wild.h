// Parts of real grammars. They have what generated ones lack: long lists of keywords, many levels
// of operators, large classes, and white space between all tokens.
#pragma once

#include <string>

#include "generate/choices.h"

namespace lpeg::fuzz {

/// A pure rule and all that it calls, in Ford's notation. It is from `corpus`, or from other
/// people's grammars in ../shared where that is present.
std::string draw_real_grammar(Choices& choices);

}  // namespace lpeg::fuzz
