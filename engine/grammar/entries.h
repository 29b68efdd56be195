// Where parsing starts, and which rules nothing calls.
#pragma once

#include <vector>

#include "engine/grammar/classify.h"

namespace lpeg {

/// The written rule that `rule` is, or is a variant of.
inline RuleId origin_of(const Grammar& grammar, RuleId rule) {
  return grammar[rule].origin.value_or(rule);
}

/// The rule that the engine starts from unless it is told otherwise. pest has none.
std::optional<RuleId> default_start(const Grammar& grammar);

/// The rules that a program most likely starts from. That is the default start, unless another
/// rule calls it or reaches far more. Otherwise they are among the rules that nothing calls: those
/// that reach SOI or EOI, and those that reach at least half as many rules as any.
std::vector<RuleId> start_rules(const ClassifiedGrammar& classified);

/// Written rules that nothing calls and that are not in `starts`; of a cycle that only calls
/// itself, the first. With no `starts`, those that may be entries are left out.
std::vector<RuleId> unused_rules(const ClassifiedGrammar& classified, std::vector<RuleId> starts);

}  // namespace lpeg
