#include "engine/match/machine/heads.h"

namespace lpeg {
namespace {

TermHead head_of(const Terms& terms, const Term& term, const IdVector<TermId, TermHead>& heads) {
  const TermHead& left = heads[term.left];
  const TermHead& right = heads[term.right];
  switch (term.kind) {
    case TermKind::fail: return {};
    case TermKind::symbol: return {first_bytes(terms.first_of(term), terms.alphabet())};
    case TermKind::sequence:
      return left.nullable ? TermHead{left.first | right.first, right.nullable} : left;
    case TermKind::choice: return {left.first | right.first, left.nullable || right.nullable};
    case TermKind::star: return {left.first, true};
    case TermKind::call: return heads[terms.body_of(term)];
    default: return {{}, true};
  }
}

}  // namespace

ByteBits first_bytes(const SymbolSet& set, Alphabet alphabet) {
  ByteBits bits;
  const Symbol last_single = alphabet == Alphabet::bytes ? kMaxByte : 0x7F;
  for (Symbol c = 0; c <= kMaxByte; ++c)
    bits[c] = c <= last_single ? set.contains(c) : set.ranges().back().last > last_single;
  return bits;
}

void find_heads(const Terms& terms, IdVector<TermId, TermHead>& heads, Budget& budget) {
  const std::size_t first_new = heads.size();
  heads.grow(terms.size());
  for (bool changed = true, first_pass = true; std::exchange(changed, false); first_pass = false) {
    for (std::size_t i = first_new; i < terms.size(); ++i) {
      budget.tick();
      const Term term = terms[id_at<TermId>(i)];
      if (term.kind == TermKind::symbol && !first_pass) continue;
      const TermHead head = head_of(terms, term, heads);
      changed = std::exchange(heads[id_at<TermId>(i)], head) != head || changed;
    }
  }
}

}  // namespace lpeg
