// cpp-peglib's grammars, as its parser runs them by default: without packrat parsing, and in the
// "C" locale.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

Draft read_cpp_peglib(const ToRead& given);
std::unique_ptr<Printer> cpp_peglib_printer(const Engine& engine, Alphabet alphabet);

}  // namespace lpeg
