// The results of `examples`, `generate`, `coverage` and `fuzz`.
#pragma once

#include "render/output.h"
#include "workspace/inputs.h"

namespace lpeg::render {

Output of_examples(const RuleExamples& found, Format format);
Output of_drawn(const Drawn& drawn, Format format);
/// What there is to say after the last input.
Output of_generated(const Generated& result, const GenerateRequest& request);
Output of_coverage(const Covered& result, Format format);
Output of_fuzzed(const Fuzzed& result, Format format);

}  // namespace lpeg::render
