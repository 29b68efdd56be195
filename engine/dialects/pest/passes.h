// What is done to a draft of pest once it is read, in that order. Each has a file.
#pragma once

#include "engine/dialects/common/survey.h"
#include "engine/dialects/pest/terms.h"

namespace lpeg {
namespace pest {

inline bool is_tag(const Node& node) {
  return node.kind == NodeKind::sequence && !node.name.empty();
}

/// Adds the refusals of pest's validator, but for undefined rules.
void validate(Draft& draft);
std::vector<Span> find_stack_loops(const Draft& draft);
bool is_builtin(const std::string& name, const Engine& engine);

/// Gives the rules and the tags their shapings.
void shape_pairs(Draft& draft);

/// Makes each operation unsupported whose change to the stack may outlive a failure in the draft's
/// release. The optimizer must not have run yet.
void mark_unmodelled_stack(Draft& draft);
/// The inner branches whose change of the stack may outlast the failure of an outer one.
std::vector<NodeId> find_hidden_branches(const Draft& draft);

TermId import_rule(Draft& draft, const RuleIndex& rules, const DraftRule& rule, Terms& terms);

}  // namespace pest

/// Adds the departures. Calls of the built-in rules must still be calls.
void optimize_as_pest(Draft& draft, Rewrites rewrites);

/// Replaces each call of a built-in rule that the grammar does not define by its meaning.
void add_pest_builtins(Draft& draft);

}  // namespace lpeg
