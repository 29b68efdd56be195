#include "proofs/recursion/unopened.h"

#include "engine/base/errors.h"
#include "engine/bfa/letters.h"
#include "engine/grammar/firsts.h"
#include "engine/unicode/surrogates.h"
#include "proofs/solver/solver.h"

namespace lpeg {

Unopened::Unopened(Terms& terms, std::shared_ptr<const ClassifiedGrammar> owner)
    : terms_(terms), owner_(std::move(owner)), first_(first_symbols(*owner_)) {}

Behaviour Unopened::proposal_for(ExprId expr) const {
  Behaviour proposal{owner_->calls().outcomes(expr), first_[expr]};
  if (terms_.alphabet() == owner_->grammar().alphabet()) return proposal;
  proposal.first = first_[expr] & SymbolSet::all(terms_.alphabet());
  if (proposal.first != first_[expr]) proposal.first = proposal.first | SymbolSet{kHighSurrogates};
  return proposal;
}

TermId Unopened::term_for(RuleId rule) {
  if (const auto known = known_.find(rule); known != known_.end()) return known->second;
  return known_[rule] =
             owner_->grammar().is_marked(rule) ? terms_.new_mark() : another_term_for(rule);
}

TermId Unopened::another_term_for(RuleId rule) {
  const auto [outcomes, first] = proposal_for(owner_->grammar().body_of(rule));
  TermId term = terms_.new_opaque(first);
  if (!outcomes.empty) return term;
  // A rule with operations may consume nothing and yet change the stack or the labels.
  const bool has_operations = !is_plain_peg(owner_->class_of(rule));
  if (has_operations) term = terms_.choice(term, terms_.new_step());
  if (!outcomes.fails) return terms_.choice(term, Terms::kEmpty);
  return has_operations ? term : terms_.choice(term, terms_.new_test());
}

Behaviour Unopened::assumed_of(RuleId rule) {
  const Term whole = terms_[term_for(rule)];
  Term consuming = whole;
  while (consuming.kind == TermKind::choice) {
    const Term otherwise = terms_[consuming.right];
    const bool is_step =
        otherwise.kind == TermKind::opaque && terms_.first_of(otherwise).contains(kPastTheEnd);
    if (!is_step && otherwise.kind != TermKind::test && otherwise.kind != TermKind::empty) break;
    consuming = terms_[consuming.left];
  }
  if (consuming.kind != TermKind::opaque)
    throw Disagreement("the term for an unopened call has an unknown form");
  return {{.empty = whole.kind == TermKind::choice, .consumes = true, .fails = !whole.never_fails},
          terms_.first_of(consuming)};
}

CallClaims Unopened::claims_for(const std::set<RuleId>& rules,
                                const absl::flat_hash_set<ExprId>& proved, Budget& budget) {
  std::vector<Assumption> assumptions;
  assumptions.reserve(rules.size());
  for (const RuleId rule : rules) assumptions.push_back({rule, assumed_of(rule)});
  return write_call_claims(
      owner_->grammar(), terms_.alphabet(), assumptions,
      [&](ExprId expr) { return proposal_for(expr); }, proved, budget);
}

void Unopened::check(const std::set<RuleId>& rules, Budget& budget) {
  std::set<RuleId> unchecked = rules;
  std::erase_if(unchecked, [&](RuleId rule) { return checked_.contains(rule); });
  if (unchecked.empty()) return;
  const CallClaims claims = claims_for(unchecked, proved_lemmas_, budget);
  if (!z3_proves(claims.obligations, budget))
    throw Disagreement("Z3 refutes what a proof assumes of a call that it leaves unopened");
  checked_.merge(unchecked);
  proved_lemmas_.insert(claims.lemmas.begin(), claims.lemmas.end());
}

std::string Unopened::smtlib(const std::set<RuleId>& rules, Budget& budget) {
  const CallClaims claims = claims_for(rules, {}, budget);
  return claims.legend + script_of(claims.obligations);
}

}  // namespace lpeg
