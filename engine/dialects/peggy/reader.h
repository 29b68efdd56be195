// The grammars of Peggy and PEG.js. They are over UTF-16 code units.
#pragma once

#include <string>
#include <vector>

#include "engine/dialects/common/draft.h"

namespace lpeg {

Draft read_peggy(const ToRead& given);
std::unique_ptr<Printer> peggy_printer(const Engine& engine, Alphabet alphabet);

/// The modules that the file imports, as it names them.
std::vector<std::string> peggy_imports(const SourcePtr& source);

}  // namespace lpeg
