// Puts text from a grammar or a parser into a page, so that it stays text there.
#pragma once

#include <string>

namespace lpeg {

/// `displayable`, but line breaks stay.
std::string displayable_lines(const std::string& text);
/// The same for HTML and XML.
std::string escape_markup(const std::string& text);

}  // namespace lpeg
