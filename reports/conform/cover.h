// The inputs on which a grammar of the suite is run.
#pragma once

#include <optional>
#include <vector>

#include "engine/dfa/dfa.h"
#include "reports/conform/sample.h"

namespace lpeg::conform {

/// The minimal DFA in consume mode, if the rule has one of at most 64 states.
std::optional<Dfa> coverable_dfa(const Operand& operand);

/// With such a DFA: each transition, followed by suffixes that tell its target from every other
/// state, and the ends of each range of symbols. Without: all short inputs, and random ones drawn
/// from the grammar. Shortest first, and the same for the same sample.
std::vector<Text> covering_inputs(const Sample& sample);

}  // namespace lpeg::conform
