// The results of `classify`, `compile` and `translate`.
#pragma once

#include "render/output.h"
#include "workspace/convert.h"

namespace lpeg::render {

Output of_classes(const Selection& selection, Format format);
Output of_emitted(const Emitted& emitted, Format format);
Output of_translation(const std::string& grammar, Format format);

}  // namespace lpeg::render
