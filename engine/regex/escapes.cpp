// The escapes of PCRE2 that stand for a symbol or a class.
#include <fmt/format.h>

#include <string>

#include "engine/regex/syntax.h"
#include "engine/unicode/ascii_classes.h"
#include "engine/unicode/unicode.h"

namespace lpeg::regex_syntax {
namespace {

SymbolSet horizontal_space() {
  return SymbolSet::of(U"\t \xA0\x1680\x180E\x202F\x205F\x3000") | SymbolSet{{0x2000, 0x200A}};
}

SymbolSet vertical_space() { return SymbolSet::of(U"\n\v\f\r\x85\x2028\x2029"); }

SymbolSet category(const std::string& name) {
  return unicode_set(Property::general_category, name).value();
}

/// PCRE2 counts a symbol's own script among its extensions.
std::optional<SymbolSet> script_with_extensions(const std::string& name) {
  const std::optional<SymbolSet> script = unicode_set(Property::script, name);
  if (!script || script->empty()) return std::nullopt;
  return *script | unicode_set(Property::script_extensions, name).value();
}

/// `name` is in lower case, without spaces, hyphens and underscores.
std::optional<SymbolSet> property_set(const std::string& name) {
  if (const std::size_t split = name.find_first_of(":="); split != std::string::npos) {
    const std::string key = name.substr(0, split);
    const std::string value = name.substr(split + 1);
    if (key == "sc" || key == "script") return unicode_set(Property::script, value);
    if (key == "scx" || key == "scriptextensions") return script_with_extensions(value);
    if (key == "bc" || key == "bidiclass") return unicode_set(Property::bidi_class, value);
    return std::nullopt;
  }
  if (name == "any") return complement({});
  if (name == "ascii") return posix_class("ascii");
  if (name == "l&") return category("LC");
  if (name == "xan") return category("L") | category("N");
  if (name == "xwd") return category("L") | category("N") | SymbolSet::of('_');
  if (name == "xsp" || name == "xps") return category("Z") | horizontal_space() | vertical_space();
  if (name == "xuc") return SymbolSet::of(U"$@`") | SymbolSet{{0xA0, kMaxCodePoint}};
  if (name.size() <= 2) {
    if (auto set = unicode_set(Property::general_category, name)) return set;
  }
  if (auto set = script_with_extensions(name)) return set;
  return unicode_set(Property::binary, name);
}

SymbolSet read_property(Scanner& in, std::uint32_t begin, Symbol letter) {
  bool negated = letter == 'P';
  Text written;
  if (in.eat('{')) {
    if (in.eat('^')) negated = !negated;
    written = in.take_while([](Symbol c) { return c != '}'; });
    if (!in.eat('}')) in.fail_expected("\"}\"");
  } else if (is_ascii_letter(in.peek())) {
    written = in.take();
  }
  Text name;
  for (const Symbol c : written) {
    if (c != ' ' && c != '-' && c != '_') name += is_ascii_letter(c) ? c | 0x20U : c;
  }
  const std::optional<SymbolSet> set = property_set(encode(name));
  if (!set) in.fail_since(begin, "unknown Unicode property");
  return negated ? complement(*set) : *set;
}

/// The digits and closing brace of `\x{…}`, `\o{…}` or `\N{U+…}`.
Symbol braced_number(Scanner& in, std::uint32_t base) {
  const std::optional<std::uint32_t> value = in.number(base);
  if (!value) in.fail_expected(base == 8 ? "an octal digit" : "a hexadecimal digit");
  if (!in.eat('}')) in.fail_expected("a digit or \"}\"");
  return *value;
}

Symbol read_symbol(Scanner& in, std::uint32_t begin) {
  if (const auto octal = in.number(8, 1, 3)) return *octal;
  if (in.eat(U"x{") || in.eat(U"N{U+")) return braced_number(in, 16);
  if (in.eat(U"o{")) return braced_number(in, 8);
  if (in.at_end()) in.fail_since(begin, "the pattern ends in a backslash");
  const Symbol c = in.take();
  constexpr TextView kLetters = U"abefnrt";
  constexpr TextView kControls = U"\a\b\x1B\f\n\r\t";
  if (const std::size_t i = kLetters.find(c); i != TextView::npos) return kControls[i];
  if (c == 'x') return in.number(16, 1, 2).value_or(0);
  if (c == 'c') {
    if (in.peek() < ' ' || in.peek() > '~') in.fail_expected("a printable ASCII character");
    const Symbol key = in.take();
    return (is_ascii_letter(key) ? key & ~0x20U : key) ^ 0x40U;
  }
  if (c == 'u') in.fail_since(begin, "PCRE2 has no \\u; write \\x{…}");
  if (is_ascii_letter(c)) in.fail_since(begin, "unknown escape");
  return c;
}

}  // namespace

bool Cursor::eat_quote_mark() {
  if (in.eat(U"\\E")) {
    quoting = false;
    return true;
  }
  if (quoting || !in.eat(U"\\Q")) return false;
  quoting = true;
  return true;
}

SymbolSet Cursor::folded(const SymbolSet& set) const {
  if (!flags.caseless) return set;
  return (alphabet == Alphabet::bytes ? CaseFolding::ascii() : CaseFolding::simple()).close(set);
}

void Cursor::refuse(std::uint32_t begin, std::string_view construct) const {
  in.fail_since(begin, fmt::format("{} cannot be translated to a PEG", construct));
}

Member read_escape(Cursor& cursor) {
  Scanner& in = cursor.in;
  const std::uint32_t begin = in.offset();
  in.take();
  if (in.at_one_of(U"dDsSwW")) return shorthand_class(in.take()).value();
  if (in.at_one_of(U"pP")) return read_property(in, begin, in.take());
  if (in.eat('h')) return horizontal_space();
  if (in.eat('H')) return complement(horizontal_space());
  if (in.eat('v')) return vertical_space();
  if (in.eat('V')) return complement(vertical_space());
  const Symbol c = read_symbol(in, begin);
  if (!SymbolSet::all(cursor.alphabet).contains(c)) {
    in.fail_since(begin, cursor.alphabet == Alphabet::bytes
                             ? "with --bytes there is no symbol above \\xFF"
                             : "this is not a Unicode scalar value");
  }
  return c;
}

}  // namespace lpeg::regex_syntax
