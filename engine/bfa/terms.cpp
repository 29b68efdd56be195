#include "engine/bfa/terms.h"

#include <absl/container/flat_hash_set.h>

#include "engine/bfa/letters.h"
#include "engine/unicode/surrogates.h"

namespace lpeg {

Terms::Terms(Alphabet alphabet, Budget& budget) : alphabet_(alphabet), budget_(budget) {
  add({.kind = TermKind::empty, .never_fails = true});
  add({.kind = TermKind::fail});
}

TermId Terms::add(Term term) {
  if (terms_.size() > 0)
    term.regular = term.regular && terms_[term.left].regular && terms_[term.right].regular;
  const std::size_t before = terms_.size();
  const TermId id = terms_.intern(term);
  budget_.charge((terms_.size() - before) * decltype(terms_)::kBytesEach);
  return id;
}

TermId Terms::symbol(const SymbolSet& set) {
  if (set.empty()) return kFail;
  const std::size_t before = sets_.size();
  const SetId id = sets_.intern(set);
  budget_.charge((sets_.size() - before) * set.ranges().size() * 2 * sizeof(SymbolRange));
  return add({.kind = TermKind::symbol, .index = index_of(id)});
}

TermId Terms::sequence(TermId first, TermId second) {
  if (first == kFail || second == kFail) return kFail;
  if (first == kEmpty) return second;
  if (second == kEmpty) return first;
  const Term a = terms_[first];
  const Term b = terms_[second];
  if (a.kind == TermKind::negation && terms_[a.left].kind == TermKind::symbol) {
    // `![x] [y]` is one set.
    const bool goes_on = b.kind == TermKind::sequence;
    const Term head = goes_on ? terms_[b.left] : b;
    if (head.kind == TermKind::symbol) {
      const TermId allowed = symbol(sets_[head.set()] - sets_[terms_[a.left].set()]);
      return sequence(allowed, goes_on ? b.right : kEmpty);
    }
  }
  return add({TermKind::sequence, first, second, 0, a.never_fails && b.never_fails});
}

TermId Terms::choice(TermId first, TermId second) {
  if (first == kFail) return second;
  if (second == kFail || terms_[first].never_fails) return first;
  return add({TermKind::choice, first, second, 0, terms_[second].never_fails});
}

TermId Terms::star(TermId body) {
  return body == kFail ? kEmpty : add({.kind = TermKind::star, .left = body, .never_fails = true});
}

TermId Terms::negation(TermId body) {
  if (body == kFail) return kEmpty;
  return terms_[body].never_fails ? kFail : add({.kind = TermKind::negation, .left = body});
}

TermId Terms::code_point(const SymbolSet& set) {
  TermId result = symbol(set & SymbolSet::all(Alphabet::utf16));
  for (const SurrogatePairs& pairs : surrogate_pairs(set))
    result = choice(sequence(symbol(pairs.high), symbol(pairs.low)), result);
  return result;
}

TermId Terms::on_valid_input(TermId term) {
  if (alphabet_ != Alphabet::utf16) return term;
  const TermId valid = to_end_of_input(star(code_point(SymbolSet::all(Alphabet::unicode))));
  return sequence(negation(negation(valid)), term);
}

TermId Terms::to_end_of_input(TermId term) {
  // If every way through the term ends in `!.` already, as in Π(r, !.), another would only hide
  // that ⟦e⟧true and ⟦e⟧k are the same function, and so double the states.
  const TermId end = negation(symbol(SymbolSet::all(alphabet_)));
  absl::flat_hash_set<TermId> seen{end, kFail};
  for (std::vector<TermId> tails{term}; !tails.empty();) {
    const TermId id = tails.back();
    tails.pop_back();
    if (!seen.insert(id).second) continue;
    const Term tail = terms_[id];
    switch (tail.kind) {
      case TermKind::choice: tails.insert(tails.end(), {tail.left, tail.right}); break;
      case TermKind::sequence: tails.push_back(tail.right); break;
      case TermKind::call: tails.push_back(body_of(tail)); break;
      default: return sequence(term, end);
    }
  }
  return term;
}

TermId Terms::new_call(bool never_fails, bool regular) {
  bodies_.push_back(kFail);
  return add({.kind = TermKind::call,
              .index = static_cast<std::uint32_t>(bodies_.size() - 1),
              .never_fails = never_fails,
              .regular = regular});
}

TermId Terms::new_opaque(const SymbolSet& first) {
  opaque_firsts_.push_back(sets_.intern(first));
  return add(
      {.kind = TermKind::opaque, .index = static_cast<std::uint32_t>(opaque_firsts_.size() - 1)});
}

TermId Terms::new_step() {
  return new_opaque(SymbolSet::all(alphabet_) | SymbolSet::of(kPastTheEnd));
}

TermId Terms::mark(const Operation& operation) {
  const auto known = written_marks_.find(operation);
  return known != written_marks_.end()
             ? known->second
             : written_marks_.emplace(operation, new_mark()).first->second;
}

std::vector<SymbolSet> Terms::all_sets() const {
  std::vector<SymbolSet> sets;
  for (const SetId id : sets_.ids()) sets.push_back(sets_[id]);
  return sets;
}

}  // namespace lpeg
