// Ian Piumarta's peg and leg. Actions, `<` and `>` are items of their own, which match nothing.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

Draft read_peg(const ToRead& given);
Draft read_leg(const ToRead& given);
std::unique_ptr<Printer> peg_leg_printer(const Engine& engine, Alphabet alphabet);

}  // namespace lpeg
