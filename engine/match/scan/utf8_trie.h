// Decodes UTF-8 straight to the letters of an automaton, one byte at a time.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/bfa/letters.h"

namespace lpeg {

struct Utf8Trie {
  struct Edge {
    enum class Kind : std::uint8_t { invalid, letter, node };
    Kind kind = Kind::invalid;
    std::uint32_t index = 0;
    auto operator<=>(const Edge&) const = default;
  };
  struct Node {
    std::array<Edge, 256> edges{};
    std::uint8_t width = 1;  ///< Of a symbol that ends on one of these edges.
    auto operator<=>(const Node&) const = default;
  };

  /// Children come before their parents, so the root is last.
  std::vector<Node> nodes;
};

Utf8Trie make_utf8_trie(const Letters& letters, Budget& budget);

}  // namespace lpeg
