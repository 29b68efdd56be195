// Cases of two grammars, and the judging of a verdict on them by brute force.
#pragma once

#include "fuzz/checks/common.h"
#include "proofs/equiv/equiv.h"

namespace lpeg::fuzz {

/// A grammar and a refactoring of it, with or without a slip. Both are of class `worst` or better.
void generate_pair(Choices& choices, Case& example, RuleClass worst);

/// The two sides of a law whose side condition may or may not hold.
void generate_near_pair(Choices& choices, Case& example);

/// Rewrites one operand of a pair over Unicode for Peggy, and adds inputs with a surrogate pair.
void mix_alphabets(Choices& choices, Case& example);

/// Tries the case's inputs and every short string of their symbols on the reference interpreter. No
/// difference may turn up that is shorter than the verdict allows.
void judge_verdict(const Case& example, const Operand& left, const Operand& right,
                   const Verdict& verdict, Tally& tally);

}  // namespace lpeg::fuzz
