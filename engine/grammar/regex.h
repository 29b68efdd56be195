// The syntax tree of a regex. Flags are gone by now, folded into sets and anchors, and so are
// groups, since captures do not change where a match ends.
#pragma once

#include <cstdint>
#include <vector>

#include "engine/base/ids.h"
#include "engine/grammar/count.h"
#include "engine/grammar/symbol_set.h"

namespace lpeg {

enum class RegexId : std::uint32_t {};

enum class RegexKind : std::uint8_t {
  set,
  concat,       ///< With no children this is ε.
  alternation,  ///< Two children or more, tried in order.
  greedy_loop,
  lazy_loop,
  atomic,  ///< A possessive loop is a greedy one inside this.
  lookahead,
  negative_lookahead,
  text_start,         ///< `\A`
  line_start,         ///< `(?m:^)`
  text_end,           ///< `\z`
  last_line_end,      ///< `\Z`
  line_end,           ///< `(?m:$)`
  word_boundary,      ///< `\b`
  not_word_boundary,  ///< `\B`
};

struct RegexNode {
  RegexKind kind = RegexKind::concat;
  std::vector<RegexId> children{};
  Count count{};
  SymbolSet set{};

  RegexId child() const { return children.front(); }
  bool is_loop() const { return kind == RegexKind::greedy_loop || kind == RegexKind::lazy_loop; }
};

/// A child has a smaller id than its parent, and may have several parents.
struct Regex {
  Alphabet alphabet = Alphabet::unicode;
  IdVector<RegexId, RegexNode> nodes{};
  RegexId root{};
};

}  // namespace lpeg
