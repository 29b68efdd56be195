// Grammars that are well-formed by construction.
#pragma once

#include "engine/grammar/classify.h"
#include "generate/choices.h"

namespace lpeg {

/// The few symbols that a generated case is made of. With few, its parts overlap and compete.
struct Palette {
  Alphabet alphabet = Alphabet::unicode;
  Text symbols = U"abc";

  /// Mostly letters; sometimes symbols at the edges of the alphabet or of a UTF-8 length.
  static Palette draw(Choices& choices);

  /// One symbol, two, a range between two, a complement, or all.
  SymbolSet draw_set(Choices& choices) const;
};

/// A grammar of up to `most_rules` rules, all of the class `worst` or a better one.
Grammar draw_grammar(Choices& choices, const Palette& palette, RuleClass worst,
                     std::size_t most_rules = 4);

}  // namespace lpeg
