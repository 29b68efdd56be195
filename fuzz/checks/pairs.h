// Cases of two grammars, and the judging of a verdict on them by brute force.
#pragma once

#include "fuzz/checks/common.h"
#include "fuzz/generate/operations.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::fuzz {

/// A grammar and a refactoring of it, with or without a slip. Both are of class `worst` or better.
void generate_pair(Choices& choices, Case& example, RuleClass worst);

template <RuleClass kWorst>
void pair_of_class(Choices& choices, Case& example) {
  generate_pair(choices, example, kWorst);
}
/// The same for a part of a real grammar, and sometimes with a law that may not hold.
void generate_wild_pair(Choices& choices, Case& example);

/// The two sides of a law whose side condition may or may not hold.
void generate_near_pair(Choices& choices, Case& example);

/// Either kind of pair, or a grammar and itself, in that flavour and sometimes with a form edited.
void generate_pair_with_forms(Choices& choices, Case& example, Flavour flavour);

/// Rewrites one operand of a pair over Unicode for Peggy, and adds inputs with a surrogate pair.
void mix_alphabets(Choices& choices, Case& example);

/// Whether the induction proves that the two consume alike, without Z3. A whole comparison guesses
/// at a witness first, which would hide a false proof.
bool is_proved_unguessed(const Operand& left, const Operand& right, Budget budget);

/// Tries the case's inputs and every string of their symbols up to about `length` on the reference
/// interpreter. No difference may turn up that is shorter than the verdict allows.
void judge_verdict(const Case& example, const Operand& left, const Operand& right,
                   const Verdict& verdict, Tally& tally, std::size_t length = 5);

}  // namespace lpeg::fuzz
