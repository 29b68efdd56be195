// Writes a regex in PCRE2's syntax, in ASCII, so that it needs no flags.
#pragma once

#include <string>

#include "engine/grammar/regex.h"

namespace lpeg {

/// A node with several parents is written once for each, so the caller bounds size and depth.
std::string print_regex(const Regex& regex);

}  // namespace lpeg
