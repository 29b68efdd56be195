// How to give keywords a word boundary, in each dialect.
#pragma once

#include <string>
#include <vector>

#include "engine/grammar/grammar.h"

namespace lpeg {

struct Boundary {
  std::string advice;  ///< For the first of the keywords.
  std::vector<Edit> edits;
};

/// `letter` is a written expression that matches one symbol of a name. The edits keep the tree of
/// every input in which no such symbol follows one of the keywords.
Boundary add_boundaries(const Grammar& grammar, const std::vector<Span>& keywords, ExprId letter);

}  // namespace lpeg
