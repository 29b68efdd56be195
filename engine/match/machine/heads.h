// What the next byte says about whether a term can match.
#pragma once

#include <bitset>

#include "engine/bfa/terms.h"

namespace lpeg {

using ByteBits = std::bitset<256>;

struct TermHead {
  ByteBits first;         ///< At least the bytes with which it can begin to consume.
  bool nullable = false;  ///< It may succeed without that.
  bool operator==(const TermHead&) const = default;
};

/// The bytes with which members of `set` can begin.
ByteBits first_bytes(const SymbolSet& set, Alphabet alphabet);

/// Brings `heads` up to date for all of `terms`.
void find_heads(const Terms& terms, IdVector<TermId, TermHead>& heads, Budget& budget);

}  // namespace lpeg
