// From 1.10 on, cpp-peglib works out the bytes that each alternative can begin with, and tries it
// only before one of those. It forgets that an empty token skips white space: in
// `< [0-9]* > 'b' / 'c'` the first alternative matches " b", and is never tried on it.
#pragma once

#include <bitset>
#include <optional>

#include "engine/dialects/cpp_peglib/file.h"

namespace lpeg::peglib {

struct FirstBytes {
  std::bitset<256> bytes{};
  bool can_be_empty = false;
  bool is_unknown = false;
  /// Whether a match may in truth begin with white space, or with some other byte.
  bool misses_white_space = false;
  bool misses_others = false;
  /// Whether it may skip white space before it has consumed anything, if only in a predicate.
  bool skips_at_start = false;

  /// Whether the engine may skip an alternative that would have matched.
  bool skips_a_match() const {
    return !can_be_empty && !is_unknown && (misses_white_space || misses_others);
  }
  /// The code points whose UTF-8 begins with one of `bytes`.
  SymbolSet symbols() const;
};

class FirstByteTable {
 public:
  explicit FirstByteTable(const File& file);

  /// For a node that stands in `rule`.
  FirstBytes of(NodeId id, const DraftRule& rule) const;

 private:
  using Missing = std::vector<const DraftRule*>;
  /// Callees that have no entry yet are added to `missing`, and then the result is of no use.
  FirstBytes find(NodeId id, const DraftRule& rule, Missing& missing) const;
  FirstBytes of_terminal(NodeId id) const;

  const File& file_;
  absl::flat_hash_map<const DraftRule*, FirstBytes> of_rules_;
};

}  // namespace lpeg::peglib
