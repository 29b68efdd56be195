// Notations that look like ours and are not read. One is named only on a sign that no other has.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// Throws InputError if the way that the file opens shows such a notation.
void refuse_foreign(const SourcePtr& source);

/// For a file that has been read as peg's: throws InputError if an "action" is a pattern, as the
/// captures of LPeg's `re` are. Taking those to match nothing would give wrong verdicts.
void refuse_captures(const Draft& draft);

}  // namespace lpeg
