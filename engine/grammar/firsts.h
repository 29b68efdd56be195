// What one symbol of lookahead says of each expression.
#pragma once

#include "engine/grammar/classify.h"

namespace lpeg {

/// For each expression, at least the symbols with which a match that consumes something can begin.
IdVector<ExprId, SymbolSet> first_symbols(const ClassifiedGrammar& owner);

struct Firsts {
  explicit Firsts(const ClassifiedGrammar& owner);

  /// See `first_symbols`.
  IdVector<ExprId, SymbolSet> possible;
  /// Before each of these, the expression surely succeeds.
  IdVector<ExprId, SymbolSet> sure;
  /// For an expression that always consumes one symbol or fails, those that it may consume.
  /// Otherwise empty.
  IdVector<ExprId, SymbolSet> single;
};

}  // namespace lpeg
