#include "proofs/recursion/operations.h"

namespace lpeg {

TermId OperationTerms::term_for(const Operation& operation) {
  if (operation.is_mark()) return terms_.mark(operation);
  const auto [entry, added] = known_.try_emplace({operation, Terms::kEmpty}, Terms::kFail);
  if (!added) return entry->second;
  if (operation.entries_removed(1) > 0 || operation.kind == Operation::Kind::push_literal)
    return entry->second = terms_.new_step();
  const TermId consuming = operation.outcomes().consumes
                               ? terms_.new_opaque(SymbolSet::all(terms_.alphabet()))
                               : Terms::kFail;
  return entry->second = terms_.choice(consuming, terms_.new_test());
}

// It succeeds only if its child does, and then leads to a place of its own.
TermId OperationTerms::term_for(const Operation& operation, TermId child, TermId identity) {
  const auto [entry, added] = known_.try_emplace({operation, identity}, Terms::kFail);
  if (added) entry->second = terms_.new_step();
  return terms_.sequence(terms_.negation(terms_.negation(child)), entry->second);
}

}  // namespace lpeg
