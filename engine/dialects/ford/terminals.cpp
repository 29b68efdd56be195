#include "engine/dialects/ford/terminals.h"

#include <utility>
#include <vector>

#include "engine/unicode/ascii_classes.h"

namespace lpeg {

Symbol PegTerminals::unicode_escape(std::uint32_t begin) {
  const bool braced = in_.eat('{');
  const std::size_t most = !is_peglib() ? 4 : in_.at(U"0") || in_.at(U"10") ? 6 : 5;
  const std::optional<std::uint32_t> value = braced ? in_.number(16) : in_.number(16, 4, most);
  if (!value || (braced && !in_.eat('}'))) {
    in_.fail_since(begin, "\\u needs four hexadecimal digits, or any number of them in braces");
  }
  if (!braced && flavor_ == PegFlavor::ford_file && in_.number(16, 1, 1)) {
    in_.fail_since(
        begin,
        "this is one character in cpp-peglib and several elsewhere; write \\u{…} or give "
        "--dialect cpp-peglib");
  }
  has_met_peglib_ = has_met_peglib_ || (!braced && *value == kMaxCodePoint);
  return *value;
}

Symbol PegTerminals::escape_value(std::uint32_t begin) {
  const bool takes_three = in_.peek() <= '3' || flavor_ == PegFlavor::piumarta;
  if (const auto octal = in_.number(8, 1, takes_three ? 3 : 2)) {
    if (*octal > kMaxByte) in_.fail_since(begin, "there is no octal escape above \\377");
    return *octal;
  }
  const Symbol c = in_.take();
  constexpr TextView kLetters = U"abefnrtv";
  constexpr TextView kControls = U"\a\b\x1B\f\n\r\t\v";
  if (const std::size_t i = kLetters.find(c); i != TextView::npos) return kControls[i];
  if (c == 'u') return unicode_escape(begin);
  if (c == 'x') {
    if (const auto value = in_.number(16, 1, 2)) return *value;
    in_.fail_since(begin, "\\x needs one or two hexadecimal digits");
  }
  if (c < ' ' || c > '~' || is_ascii_letter(c) || is_digit(c))
    in_.fail_since(begin, "unknown escape");
  return c;
}

Symbol PegTerminals::escape() {
  const std::uint32_t begin = in_.offset();
  in_.take();
  const Symbol value = escape_value(begin);
  if (value > kMaxCodePoint) in_.fail_since(begin, "there is no code point above \\u{10FFFF}");
  if (alphabet_ == Alphabet::bytes && value > kMaxByte)
    in_.fail_since(begin, "with --bytes there is no symbol above \\xFF");
  return value;
}

Symbol PegTerminals::class_member() {
  if (!bytes_left_.empty()) {
    const Symbol next = bytes_left_.front();
    bytes_left_.erase(0, 1);
    return next;
  }
  if (in_.peek() == '\\') return escape();
  const std::uint32_t begin = in_.offset();
  const Symbol c = in_.take();
  if (alphabet_ != Alphabet::bytes || c <= 0x7F) return c;
  if (flavor_ != PegFlavor::piumarta)
    in_.fail_since(
        begin, "with --bytes this character is several bytes; in a class, write bytes as \\xHH");
  bytes_left_ = decode(encode(Text(1, c)), Alphabet::bytes).text;
  return class_member();
}

/// Whether a dash follows that joins two members.
bool PegTerminals::at_range() {
  if (!bytes_left_.empty() || in_.peek() != '-') return false;
  const bool is_before_name = flavor_ == PegFlavor::cpp_peglib_with_names && in_.peek(1) == '\\' &&
                              shorthand_class(in_.peek(2));
  return in_.peek(1) != ']' && in_.peek(1) != Scanner::kEnd && !is_before_name;
}

/// cpp-peglib's `\d` and `[:alpha:]`. In the other notations neither can be meant.
std::optional<SymbolSet> PegTerminals::named_class() {
  const std::uint32_t begin = in_.offset();
  if (flavor_ != PegFlavor::cpp_peglib_with_names) return std::nullopt;
  if (in_.eat('\\')) {
    if (std::optional<SymbolSet> set = shorthand_class(in_.take())) return set;
  } else if (in_.eat(U"[:")) {
    const bool negated = in_.eat('^');
    const std::optional<SymbolSet> set = posix_class(encode(in_.take_while(is_ascii_letter)));
    if (set && in_.eat(U":]")) return negated ? complement(*set) : *set;
  }
  in_.seek(begin);
  return std::nullopt;
}

Text PegTerminals::literal() {
  const std::uint32_t begin = in_.offset();
  const Symbol quote_mark = in_.take();
  Text text;
  while (!in_.eat(quote_mark)) {
    const std::uint32_t here = in_.offset();
    if (in_.at_end()) in_.source().fail({begin, begin + 1}, "this literal is never closed");
    if (in_.peek() != '\\') {
      text += decode(encode(Text(1, in_.take())), alphabet_).text;
      continue;
    }
    text += escape();
    if (flavor_ == PegFlavor::piumarta && in_.source().text()[here + 1] == 'x' &&
        in_.number(16, 1, 1))
      in_.fail_since(here, "peg and leg hand this to C, where it is one escape; write it in octal");
    if (!SymbolSet::all(alphabet_).contains(text.back()))
      in_.fail_since(here, "a surrogate is not a character; write the code point as \\u{…}");
  }
  return text;
}

void PegTerminals::check_closing_dash() const {
  if (flavor_ != PegFlavor::piumarta || !in_.at(U"-]")) return;
  in_.source().fail({in_.offset(), in_.offset() + 2},
                    "peg and leg take this for the end of a range, and read on to the next \"]\"; "
                    "write \\- for the dash");
}

PegTerminals::Class PegTerminals::symbol_class() {
  const std::uint32_t begin = in_.offset();
  bytes_left_.clear();  // Of a class that had a syntax error.
  in_.take();
  const bool negated = in_.eat('^');
  // To find the end of the class, peg and leg take "^-" for the start of a range.
  const bool is_out_of_step = negated && in_.peek() == '-';
  const auto member = [&] {
    if (is_out_of_step) check_closing_dash();
    return class_member();
  };
  std::vector<SymbolRange> ranges;
  while (!bytes_left_.empty() || !in_.eat(']')) {
    const std::uint32_t here = in_.offset();
    if (in_.at_end()) in_.source().fail({begin, begin + 1}, "this class is never closed");
    if (const std::optional<SymbolSet> named = named_class()) {
      has_met_peglib_ = true;
      ranges.insert(ranges.end(), named->ranges().begin(), named->ranges().end());
      continue;
    }
    const Symbol first = member();
    check_closing_dash();
    const Symbol last = at_range() && in_.eat('-') ? member() : first;
    // peg keeps only the first end of such a range. By bytes, a range outside ASCII often is one.
    if (last < first && flavor_ == PegFlavor::piumarta) {
      ranges.push_back({first, first});
      continue;
    }
    if (last < first) in_.fail_since(here, "the ends of this range are out of order");
    ranges.push_back({first, last});
  }
  return {std::move(ranges), negated};
}

}  // namespace lpeg
