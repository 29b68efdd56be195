// Notations that look like ours and are not read. One is named only on a sign that no other has.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// Throws InputError if the way that the file opens shows such a notation.
void refuse_foreign(const SourcePtr& source);

/// For a file whose dialect is only guessed: throws InputError if an "action" is a pattern or a
/// count. LPeg's `re` has captures in braces, TatSu loops and Parsimonious counts, and taking those
/// to match nothing would give wrong verdicts.
void refuse_patterns_in_code(const Draft& draft);

}  // namespace lpeg
