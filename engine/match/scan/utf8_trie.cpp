#include "engine/match/scan/utf8_trie.h"

#include <map>

namespace lpeg {
namespace {

class TrieBuilder {
 public:
  TrieBuilder(const Letters& letters, Budget& budget)
      : letters_(letters), budget_(budget), all_(SymbolSet::all(letters.alphabet())) {}

  Utf8Trie build() && {
    Utf8Trie::Node root;
    for (Symbol byte = 0; byte <= kMaxByte; ++byte) {
      if (byte < 0x80 || letters_.alphabet() == Alphabet::bytes) {
        root.edges[byte] = leaf(byte);
      } else if (byte >= 0xC0 && byte < 0xF8) {
        const std::uint8_t width = byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
        root.edges[byte] =
            edge((byte & (0x7FU >> width)) << (6U * (width - 1U)), width - 1U, width);
      }
    }
    trie_.nodes.push_back(root);
    return std::move(trie_);
  }

 private:
  using Edge = Utf8Trie::Edge;

  Edge leaf(Symbol c) const { return {Edge::Kind::letter, index_of(letters_.letter_of(c))}; }

  /// For the symbols from `first` on that `left` more bytes can spell.
  Edge edge(Symbol first, std::uint32_t left, std::uint8_t width) {
    constexpr std::array<Symbol, 5> kLeastOfWidth{0, 0, 0x80, 0x800, 0x10000};
    const Symbol last = first + (Symbol{1} << (6 * left)) - 1;
    const bool begins_valid = first >= kLeastOfWidth[width] && all_.contains(first);
    if (last < kLeastOfWidth[width] || first > all_.ranges().back().last ||
        (left <= 1 && !begins_valid))
      return {};
    if (left == 0) return leaf(first);

    // Most blocks lie within one class, and all such blocks of a class are one node.
    const bool uniform =
        begins_valid && letters_.symbols(letters_.letter_of(first)).contains({first, last});
    const std::tuple key(uniform ? leaf(first).index : 0, left, width);
    if (const auto known = uniform_.find(key); uniform && known != uniform_.end())
      return known->second;

    Utf8Trie::Node node{.width = width};
    for (Symbol bits = 0; bits < 64; ++bits)
      node.edges[0x80 + bits] = edge(first + (bits << (6 * (left - 1))), left - 1, width);
    const auto [entry, added] = indices_.emplace(node, trie_.nodes.size());
    if (added) {
      budget_.charge(3 * sizeof(node));
      trie_.nodes.push_back(node);
    }
    const Edge result{Edge::Kind::node, entry->second};
    if (uniform) uniform_.emplace(key, result);
    return result;
  }

  const Letters& letters_;
  Budget& budget_;
  SymbolSet all_;
  Utf8Trie trie_;
  std::map<Utf8Trie::Node, std::uint32_t> indices_;
  std::map<std::tuple<std::uint32_t, std::uint32_t, std::uint8_t>, Edge> uniform_;
};

}  // namespace

Utf8Trie make_utf8_trie(const Letters& letters, Budget& budget) {
  return TrieBuilder(letters, budget).build();
}

}  // namespace lpeg
