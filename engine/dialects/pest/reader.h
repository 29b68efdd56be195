// pest's grammars.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

Draft read_pest(const ToRead& given);
std::unique_ptr<Printer> pest_printer(const Engine& engine, Alphabet alphabet);

}  // namespace lpeg
