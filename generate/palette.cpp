#include "generate/palette.h"

#include <algorithm>

namespace lpeg {

Palette Palette::draw(Choices& choices) {
  using namespace std::string_view_literals;
  constexpr TextView kEdges =
      U"\0\n'\\]-\x7F\x80\xE9\xFF\x7FF\x800\xD7FF\xE000\xFFFF\x10000\x1F600\x10FFFF"sv;
  constexpr std::size_t kByteEdges = 10;
  switch (choices.below(8)) {
    case 5:
    case 6: return {Alphabet::unicode, {'a', choices.among(kEdges), choices.among(kEdges)}};
    case 7: return {Alphabet::bytes, {'a', 'b', choices.among(kEdges.substr(0, kByteEdges))}};
    case 4: return {};
    default: return {Alphabet::unicode, U"ab"};
  }
}

SymbolSet Palette::draw_set(Choices& choices) const {
  const std::size_t form = choices.below(10);
  const Symbol c = choices.among(symbols);
  switch (form) {
    case 6: return SymbolSet::of(Text{c, choices.among(symbols)});
    case 7: {
      const Symbol other = choices.among(symbols);
      return {{std::min(c, other), std::max(c, other)}};
    }
    case 8: return SymbolSet::all(alphabet) - SymbolSet::of(c);
    case 9: return SymbolSet::all(alphabet);
    default: return SymbolSet::of(c);
  }
}

}  // namespace lpeg
