// Reads a regex as PCRE2 10.42 does: in UTF mode over Unicode, without UCP, with LF as the newline.
#pragma once

#include "engine/base/source.h"
#include "engine/grammar/regex.h"

namespace lpeg {

/// Throws InputError on a syntax error, and on a construct that Π cannot express, which it names.
/// Over bytes, `source` must hold one symbol for each byte of the pattern.
Regex parse_regex(const Source& source, Alphabet alphabet);

}  // namespace lpeg
