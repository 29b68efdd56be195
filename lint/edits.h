// Edits of the syntax as it is written, which keep the layout and the comments.
#pragma once

#include "lint/lint.h"

namespace lpeg {

/// The smallest choice of two alternatives or more that holds `span`. Null if there is none.
const WrittenList* choice_around(const Draft& draft, Span span);
/// The index of the item that overlaps `span`.
std::optional<std::size_t> item_at(const WrittenList& list, Span span);

/// Any item but the first.
std::vector<Edit> without_item(const Draft& draft, const WrittenList& list, std::size_t item);
/// Inserts around `span` what `write` puts around a phrase of that tightness.
std::vector<Edit> wrapped(Span span, Tightness tightness,
                          const std::function<Phrase(const Phrase&)>& write);
/// For a rule of pest that has no modifier.
Edit made_atomic(const Document& document, const DraftRule& rule);

/// The fix of an alternative that loses to the first of its finding's `related`.
std::vector<Proposal> move_up(const Document& document, const Finding& finding);

}  // namespace lpeg
