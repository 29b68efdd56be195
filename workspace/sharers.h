// Which other grammars have the files of one. What is redundant for one parser may be needed by
// another, as when only that one has a rule WHITESPACE.
#pragma once

#include "lint/fix.h"
#include "workspace/workspace.h"

namespace lpeg {

/// Those that the settings name, and those that a crate derives.
std::vector<Sharer> sharers_of(const Opened& grammar, Workspace workspace, Budget& budget);

}  // namespace lpeg
