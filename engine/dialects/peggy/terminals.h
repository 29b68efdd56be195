// Peggy's literals and classes, as JavaScript matches them: over UTF-16 code units.
#pragma once

#include "engine/base/scanner.h"
#include "engine/dialects/peggy/classes.h"

namespace lpeg {

constexpr TextView kJavascriptLineBreaks = U"\n\r\x2028\x2029";

constexpr const char* kPairInClass =
    "a class of code points that lists the halves of a surrogate pair is not modelled";

PeggyClass scan_peggy_class(Scanner& in, const Version& version);

/// Reads a string in quotes, and returns its code units.
Text read_javascript_string(Scanner& in, const Version& version);

/// Each reads its flags too.
NodeId read_peggy_literal(Scanner& in, Draft& draft);
NodeId read_peggy_class(Scanner& in, Draft& draft);

}  // namespace lpeg
