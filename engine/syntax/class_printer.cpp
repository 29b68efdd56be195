#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

/// A range that runs across the surrogates reads back the same and is shorter.
SymbolSet bridged(const SymbolSet& set, Alphabet alphabet) {
  return alphabet == Alphabet::unicode && set.contains(0xD7FF) && set.contains(0xE000)
             ? set | SymbolSet{{0xD7FF, 0xE000}}
             : set;
}

}  // namespace

std::string print_symbol(Symbol c, TextView special, EscapeFunction escaped) {
  if (c < ' ' || c > '~') return escaped(c);
  const std::string plain(1, static_cast<char>(c));
  return special.find(c) == TextView::npos ? plain : '\\' + plain;
}

std::string print_class(const SymbolSet& set, Alphabet alphabet, EscapeFunction escaped) {
  const SymbolSet inside = bridged(set, alphabet);
  const SymbolSet outside = bridged(SymbolSet::all(alphabet) - set, alphabet);
  const bool negated = outside.ranges().size() < inside.ranges().size();
  std::string text = negated ? "[^" : "[";
  const auto put = [&](Symbol c) {
    // Ford's notation has no `\-` or `\^`, and PCRE2 takes `[:…:]` and `[.….]` for POSIX syntax.
    const bool misleads = c == '-' || (text == "[" && TextView(U"^:.=").find(c) != TextView::npos);
    text += misleads ? escaped(c) : print_symbol(c, U"[]\\", escaped);
  };
  for (const SymbolRange range : (negated ? outside : inside).ranges()) {
    put(range.first);
    if (range.last > range.first + 1) text += '-';
    if (range.last > range.first) put(range.last);
  }
  return text + ']';
}

std::string literal_symbol(Symbol c) { return print_symbol(c, U"'\\"); }

std::string print_set(const SymbolSet& set, Alphabet alphabet) {
  if (set == SymbolSet::all(alphabet)) return ".";
  return set.is_single() ? '\'' + literal_symbol(set.first()) + '\'' : print_class(set, alphabet);
}

}  // namespace lpeg
