// Puts the text of a mended grammar into its files, or shows how that would change them.
#pragma once

#include <string>

#include "engine/base/source.h"

namespace lpeg::cli {

/// Each file that differs keeps its encoding and line breaks, and is replaced whole. Throws
/// InputError before it writes any, if one is no plain file or no longer holds `before`.
void write_changes(const Source& before, const Source& after);

/// A unified diff, as `patch -p0` takes it.
std::string unified_diff(const Source& before, const Source& after);

}  // namespace lpeg::cli
