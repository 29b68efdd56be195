// Input as the matchers read it: bytes, or UTF-8. Over UTF-16, each code unit is written as UTF-8
// would write a code point of that number (CESU-8), so that a match can stop inside a pair.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "engine/base/text.h"

namespace lpeg {

/// Removes one symbol from the front of `bytes`, which is not empty; or leaves it if it is invalid.
std::optional<Symbol> take_symbol(std::string_view& bytes, Alphabet alphabet);

/// The length of the longest prefix that is valid UTF-8.
std::size_t valid_utf8_prefix(std::string_view bytes);

/// Valid UTF-8 as the matchers read it. The result may point into `storage`.
std::string_view transcode(std::string_view bytes, Alphabet alphabet, std::string& storage);

/// For the result of `transcode`. Half of a surrogate pair counts as a half.
double count_symbols(std::string_view bytes, Alphabet alphabet);

/// The inverse of `symbols_of`.
inline std::string bytes_of(TextView text, Alphabet alphabet) {
  return alphabet == Alphabet::utf16 ? encode(from_utf16(text)) : encode(text, alphabet);
}

}  // namespace lpeg
