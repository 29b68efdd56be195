// Before 2.9, pest puts the stack back after a failed branch only if it sees that the branch may
// change it, and it does not see into a `?`, `*` or choice that is written inside that branch. In
//
//   PUSH("a")? ~ "b" | "a"
//
// the entry stays on the stack if "b" fails. An inner branch that pops all it pushes does no harm.
#pragma once

#include <vector>

#include "engine/dialects/common/draft.h"

namespace lpeg::pest {

/// The inner branches whose change of the stack may outlast the failure of an outer one.
std::vector<NodeId> find_hidden_branches(const Draft& draft);

}  // namespace lpeg::pest
