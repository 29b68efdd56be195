// Strings of symbols: decoding them, encoding them, and showing them safely to a person.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace lpeg {

using Symbol = char32_t;
using Text = std::u32string;
using TextView = std::u32string_view;

/// How many symbols a match consumed, or nothing if it failed.
using Consumed = std::optional<std::size_t>;

/// What a symbol is: a Unicode scalar value, a byte, or (for Peggy) a UTF-16 code unit.
enum class Alphabet : std::uint8_t { unicode, bytes, utf16 };

constexpr std::string_view name_of(Alphabet alphabet) {
  if (alphabet == Alphabet::utf16) return "utf16";
  return alphabet == Alphabet::bytes ? "bytes" : "unicode";
}

constexpr Symbol kMaxCodePoint = 0x10FFFF;
constexpr Symbol kMaxByte = 0xFF;

constexpr bool is_surrogate(Symbol c) { return c >= 0xD800 && c <= 0xDFFF; }
constexpr bool is_high_surrogate(Symbol c) { return c >= 0xD800 && c <= 0xDBFF; }
constexpr bool is_low_surrogate(Symbol c) { return c >= 0xDC00 && c <= 0xDFFF; }
constexpr bool is_digit(Symbol c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii_letter(Symbol c) { return (c | 0x20U) >= 'a' && (c | 0x20U) <= 'z'; }
constexpr bool is_word(Symbol c) { return is_ascii_letter(c) || is_digit(c) || c == '_'; }

/// Whether a reader can see `c` and tell it from its neighbours: the ASCII space, and letters,
/// numbers, punctuation and signs.
bool is_printable(Symbol c);

struct Decoded {
  Text text;                              ///< All symbols before the first invalid byte.
  std::optional<std::size_t> invalid_at;  ///< The offset of that byte.
};

/// Code points as UTF-16 code units, and back. A surrogate without its partner stays as it is.
Text to_utf16(TextView code_points);
Text from_utf16(TextView units);
bool is_valid_utf16(TextView units);

/// The length that users are told: code points, where half of a surrogate pair counts as a half.
std::optional<double> symbols_consumed(Consumed consumed, TextView input, Alphabet alphabet);

/// Reads `bytes` as UTF-8, or one symbol a byte.
Decoded decode(std::string_view bytes, Alphabet alphabet = Alphabet::unicode);

/// Valid input as a rule over `alphabet` reads it.
inline Text symbols_of(std::string_view bytes, Alphabet alphabet) {
  return alphabet == Alphabet::utf16 ? to_utf16(decode(bytes).text) : decode(bytes, alphabet).text;
}

/// The inverse of `decode`.
std::string encode(TextView text, Alphabet alphabet = Alphabet::unicode);

/// `\n`, `\r`, `\t`, `\xHH` or `\u{H…}`: the escapes that Ford's notation reads back.
std::string escape(Symbol c);

/// `text` in double quotes, with everything unprintable escaped.
std::string quote(TextView text, Alphabet alphabet = Alphabet::unicode);

/// A name or path with its control characters and invalid bytes escaped, safe for a terminal.
std::string displayable(std::string_view bytes);

/// `text` as one word of a shell command.
std::string shell_word(std::string_view text);

/// Whether a terminal would act on `c` rather than show it.
bool is_control(Symbol c);

}  // namespace lpeg
