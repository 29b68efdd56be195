// Reads ABNF (RFC 5234 and RFC 7405). The result is context-free, and no PEG.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

Draft read_abnf(const ToRead& given);
std::unique_ptr<Printer> abnf_printer(const Engine& engine, Alphabet alphabet);

}  // namespace lpeg
