// pest's grammars.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

Draft read_pest(const ToRead& given);

}  // namespace lpeg
