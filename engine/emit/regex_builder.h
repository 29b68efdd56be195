// Builds regexes with equal parts shared and the usual laws applied, to keep the output of state
// elimination short. The laws keep the language but not the order of alternatives, which is
// harmless because a regex made from a DFA matches each input in one way only.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <tuple>
#include <vector>

#include "engine/base/budget.h"
#include "engine/grammar/regex.h"

namespace lpeg {

/// Throws LimitError as soon as a part is too long or too deep for the regex parser.
class RegexBuilder {
 public:
  RegexBuilder(Alphabet alphabet, Budget& budget) : regex_{alphabet}, budget_(budget) {}

  RegexId empty() { return add({}); }
  RegexId set(const SymbolSet& symbols) { return add({.kind = RegexKind::set, .set = symbols}); }
  RegexId text_end() { return add({.kind = RegexKind::text_end}); }
  RegexId lookahead(RegexId body);
  RegexId repeat(RegexId body, Count count);
  RegexId concat(RegexId first, RegexId second);
  RegexId either(RegexId first, RegexId second);

  /// A lower bound on the printed length.
  std::size_t length(RegexId id) const { return extents_[id].length; }
  Regex finish(RegexId root) &&;

  [[noreturn]] static void too_large();

 private:
  using Ids = std::vector<RegexId>;
  struct Extent {
    std::size_t length;
    std::size_t groups;  // How deep parentheses nest when this is an item of a concatenation.
  };

  RegexId add(const RegexNode& node);
  RegexId list(RegexKind kind, Ids children);
  Ids parts(RegexId id, RegexKind kind) const;
  Ids branches(RegexId id);
  std::pair<RegexId, Count> as_loop(RegexId id) const;
  std::optional<RegexId> merged_items(RegexId first, RegexId second);
  std::optional<RegexId> merged_branches(RegexId first, RegexId second);

  Regex regex_;
  Budget& budget_;
  IdVector<RegexId, Extent> extents_;
  absl::flat_hash_map<std::tuple<RegexKind, Ids, std::uint32_t, std::uint32_t, SymbolSet>, RegexId>
      ids_;
};

}  // namespace lpeg
