// A tree as one line, in the form in which the adapters give the engines' trees:
//
//   (rule#tag 0 3 …)    {wordsofthecode 0 3 label=…}    [ …]    "97.98"    null    undefined
//
// A text is the numbers of its symbols, and offsets count symbols of the grammar's alphabet.
#pragma once

#include <string>

#include "oracle/tree.h"

namespace lpeg::testing {

std::string one_line(const oracle::Tree& tree);

/// Of a marked rule without predicates, on the reference interpreter. Empty if it fails.
std::string tree_line(const Operand& marked, TextView input);

}  // namespace lpeg::testing
