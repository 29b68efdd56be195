#include "engine/base/text.h"

#include <fmt/format.h>
#include <unicode/uchar.h>
#include <unicode/utf16.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>

#include "engine/base/utf8.h"

namespace lpeg {
namespace {

bool has_category(Symbol c, std::uint32_t mask) {
  return (U_GET_GC_MASK(static_cast<UChar32>(c)) & mask) != 0;
}

void append_utf8(std::string& out, Symbol c) {
  std::array<std::uint8_t, U8_MAX_LENGTH> buffer{};
  std::size_t length = 0;
  U8_APPEND_UNSAFE(buffer, length, c);
  out.append(buffer.begin(), buffer.begin() + length);
}

}  // namespace

bool is_printable(Symbol c) {
  if (c < 0x80) return c >= ' ' && c <= '~';
  return has_category(c, U_GC_L_MASK | U_GC_N_MASK | U_GC_P_MASK | U_GC_S_MASK) &&
         u_hasBinaryProperty(static_cast<UChar32>(c), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) == 0;
}

bool is_control(Symbol c) {
  return has_category(c, U_GC_CC_MASK | U_GC_CF_MASK | U_GC_CS_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK);
}

Text to_utf16(TextView code_points) {
  Text units;
  for (const Symbol c : code_points) {
    if (U16_LENGTH(c) == 2) units += U16_LEAD(c);
    units += U16_LENGTH(c) == 2 ? static_cast<Symbol>(U16_TRAIL(c)) : c;
  }
  return units;
}

Text from_utf16(TextView units) {
  Text code_points;
  for (const Symbol c : units) {
    if (is_low_surrogate(c) && !code_points.empty() && is_high_surrogate(code_points.back())) {
      code_points.back() = static_cast<Symbol>(U16_GET_SUPPLEMENTARY(code_points.back(), c));
    } else {
      code_points += c;
    }
  }
  return code_points;
}

bool is_valid_utf16(TextView units) {
  return std::ranges::none_of(from_utf16(units), is_surrogate);
}

std::optional<double> symbols_consumed(Consumed consumed, TextView input, Alphabet alphabet) {
  if (!consumed) return std::nullopt;
  const auto halves = alphabet == Alphabet::utf16
                          ? std::ranges::count_if(input.substr(0, *consumed), is_surrogate)
                          : 0;
  return static_cast<double>(*consumed) - (static_cast<double>(halves) / 2);
}

Decoded decode(std::string_view bytes, Alphabet alphabet) {
  Decoded result;
  result.text.reserve(bytes.size());
  if (alphabet == Alphabet::bytes) {
    for (const char byte : bytes) result.text += static_cast<unsigned char>(byte);
    return result;
  }
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::optional<Symbol> c = take_symbol(rest, Alphabet::unicode);
    if (!c) {
      result.invalid_at = bytes.size() - rest.size();
      break;
    }
    result.text += *c;
  }
  if (alphabet == Alphabet::utf16) result.text = to_utf16(result.text);
  return result;
}

std::string encode(TextView text, Alphabet alphabet) {
  if (alphabet == Alphabet::utf16) return encode(from_utf16(text));
  std::string out;
  for (const Symbol c : text) {
    if (alphabet == Alphabet::bytes) {
      out += static_cast<char>(c);
    } else {
      append_utf8(out, c);
    }
  }
  return out;
}

std::string escape(Symbol c) {
  if (c == '\n') return "\\n";
  if (c == '\r') return "\\r";
  if (c == '\t') return "\\t";
  const auto value = static_cast<std::uint32_t>(c);
  return c <= kMaxByte ? fmt::format("\\x{:02X}", value) : fmt::format("\\u{{{:X}}}", value);
}

std::string quote(TextView text, Alphabet alphabet) {
  if (alphabet == Alphabet::utf16) return quote(from_utf16(text));
  std::string out = "\"";
  for (const Symbol c : text) {
    if (c == '"' || c == '\\') out += '\\';
    if (is_printable(c) && (c < 0x80 || alphabet != Alphabet::bytes)) {
      append_utf8(out, c);
    } else {
      out += escape(c);
    }
  }
  return out + '"';
}

std::string shell_word(std::string_view text) {
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + '\'';
}

std::string displayable(std::string_view bytes) {
  std::string out;
  while (!bytes.empty()) {
    if (const std::optional<Symbol> c = take_symbol(bytes, Alphabet::unicode)) {
      out += is_control(*c) ? escape(*c) : encode(Text(1, *c));
    } else {
      out += escape(static_cast<unsigned char>(bytes.front()));
      bytes.remove_prefix(1);
    }
  }
  return out;
}

}  // namespace lpeg
