// What one symbol of lookahead says of each expression.
#pragma once

#include "engine/grammar/classify.h"

namespace lpeg {

struct Firsts {
  explicit Firsts(const ClassifiedGrammar& owner);

  /// A match that consumes something begins with one of these.
  IdVector<ExprId, SymbolSet> possible;
  /// Before each of these, the expression surely succeeds.
  IdVector<ExprId, SymbolSet> sure;
  /// For an expression that always consumes one symbol or fails, those that it may consume.
  /// Otherwise empty.
  IdVector<ExprId, SymbolSet> single;
};

}  // namespace lpeg
