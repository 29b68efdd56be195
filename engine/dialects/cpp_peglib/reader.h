// cpp-peglib's grammars, as its parser runs them by default: without packrat parsing, and in the
// "C" locale.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

Draft read_cpp_peglib(const ToRead& given);

}  // namespace lpeg
