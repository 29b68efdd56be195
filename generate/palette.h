// The few symbols that a generated case is made of. With few, its parts overlap and compete.
#pragma once

#include "engine/grammar/symbol_set.h"
#include "generate/choices.h"

namespace lpeg {

struct Palette {
  Alphabet alphabet = Alphabet::unicode;
  Text symbols = U"abc";

  /// Mostly letters; sometimes symbols at the edges of the alphabet or of a UTF-8 length.
  static Palette draw(Choices& choices);

  /// One symbol, two, a range between two, a complement, or all.
  SymbolSet draw_set(Choices& choices) const;
};

}  // namespace lpeg
