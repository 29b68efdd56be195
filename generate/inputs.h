// Inputs for a rule. Chance alone seldom gets far into a grammar, so most come from walks.
#pragma once

#include <vector>

#include "engine/dfa/dfa.h"
#include "engine/grammar/classify.h"
#include "generate/choices.h"

namespace lpeg {

/// The rule's minimal DFA in consume mode, if it has one that is quick to build.
std::optional<Dfa> small_dfa(const Operand& operand);

/// Walks of the rule's DFA if it has a small one, and else of the grammar itself; some of them
/// damaged; and strings of `symbols` by chance. No input is much longer than `length`.
std::vector<Text> draw_inputs(Choices& choices, const Operand& operand, TextView symbols,
                              std::size_t count, std::size_t length = 10);

/// Every string over `symbols` of at most `length`, shortest first.
std::vector<Text> all_inputs(TextView symbols, std::size_t length);

}  // namespace lpeg
