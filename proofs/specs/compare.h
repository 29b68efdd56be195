// Compares a specification, which is a context-free rule, with any other rule, on whole inputs.
//
// The proof, and the search for a shortest witness, are those for two PEGs, on its translation.
// Where there is none or that stays undecided, inputs are drawn from each side and tried on the
// other. Every witness is judged by the recognizer of oracle/context_free.h.
#pragma once

#include "proofs/diff/diff.h"

namespace lpeg {

inline bool is_specification(const ClassifiedGrammar& owner) {
  return owner.grammar().traits().is_context_free;
}

/// One of them at least is a specification. Throws InputError if one is ill-formed, or unless
/// `options` are of full mode.
Verdict compare_with_specification(const Operand& left, const Operand& right,
                                   const EquivOptions& options, Budget& budget);

/// `diff_grammars` for that case. Rules are paired by name, whatever their case, `-` or `_`.
std::vector<RuleChange> diff_with_specification(const Versions& versions, const NamedStarts& named,
                                                const EquivOptions& options, Budget& budget);

}  // namespace lpeg
