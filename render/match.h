// The result of `match` on one input.
#pragma once

#include "render/output.h"
#include "workspace/match.h"

namespace lpeg::render {

Output of_match(const Matched& result, Format format, bool wants_tree);

}  // namespace lpeg::render
