// Pieces of messages, in the user's own dialect.
#pragma once

#include <string>

#include "engine/dialects/document.h"

namespace lpeg {

/// The text at `span`, on one line and not too long.
std::string as_written(const Grammar& grammar, Span span);
inline std::string as_written(const Grammar& grammar, ExprId id) {
  return as_written(grammar, grammar[id].span);
}
/// The same, and "at line 3".
std::string with_line(const Grammar& grammar, Span span);
inline std::string with_line(const Grammar& grammar, ExprId id) {
  return with_line(grammar, grammar[id].span);
}

/// A factor for people: "2 times", "about 2.4 times" or "about 1,000 times".
std::string as_times(double factor);

/// All its text on one line, so that it can be pasted, and in brackets if an operator could not
/// stand before it otherwise.
Phrase as_operand(const Document& document, ExprId id);
/// What to append to a sequence so that it ends in `item`.
std::string as_last_item(const Printer& printer, const Phrase& item);

/// Whether it is white space that the engine skips by itself.
bool is_skip(const Grammar& grammar, ExprId id);

/// How to keep `greedy` from taking what `follower` needs.
std::string advice_on_greed(const Document& document, ExprId greedy, ExprId follower);
/// How to keep white space out of `what`, in a dialect that says so with signs around it.
std::string advice_on_token(const Printer& printer, const std::string& what);

}  // namespace lpeg
