// Writes a set of symbols in brackets, for a PEG, a regex or a label.
#pragma once

#include <string>

#include "engine/grammar/symbol_set.h"

namespace lpeg {

/// Writes a symbol that cannot stand for itself.
using EscapeFunction = std::string (*)(Symbol);

/// `c` itself if it is printable ASCII, with a backslash if it is among `special`; else escaped.
std::string print_symbol(Symbol c, TextView special, EscapeFunction escaped = escape);

/// `[…]` or `[^…]`, whichever has fewer ranges. The text is ASCII.
std::string print_class(const SymbolSet& set, Alphabet alphabet, EscapeFunction escaped = escape);

/// As it stands between single quotes in Ford's notation.
std::string literal_symbol(Symbol c);

/// `.`, `'c'` or a class.
std::string print_set(const SymbolSet& set, Alphabet alphabet);

}  // namespace lpeg
