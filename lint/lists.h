// Edits of a choice as it is written, which keep the layout and the comments.
#pragma once

#include <vector>

#include "engine/dialects/common/draft.h"

namespace lpeg {

/// The smallest choice of two alternatives or more that holds `span`. Null if there is none.
const WrittenList* choice_around(const Draft& draft, Span span);
/// The index of the item that overlaps `span`.
std::optional<std::size_t> item_at(const WrittenList& list, Span span);

/// Any item but the first.
std::vector<Edit> without_item(const Draft& draft, const WrittenList& list, std::size_t item);
/// A comment at the end of the item's line goes with it.
std::vector<Edit> with_item_moved_up(const Draft& draft, const WrittenList& list, std::size_t item,
                                     std::size_t before);

}  // namespace lpeg
