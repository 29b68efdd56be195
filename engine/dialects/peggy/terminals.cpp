#include "engine/dialects/peggy/terminals.h"

#include <algorithm>
#include <utility>

#include "engine/unicode/ascii_classes.h"
#include "engine/unicode/surrogates.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

/// One code point; nothing for a backslash that continues the line.
std::optional<Symbol> javascript_symbol(Scanner& in, std::uint32_t opening) {
  const std::uint32_t begin = in.offset();
  if (in.at_end() || in.at_one_of(kJavascriptLineBreaks))
    in.source().fail({opening, opening + 1}, "this is not closed on its line");
  if (!in.eat('\\')) return in.take();
  using namespace std::string_view_literals;
  const Symbol c = in.take();
  if (kJavascriptLineBreaks.find(c) != TextView::npos) return std::nullopt;
  if (c == Scanner::kEnd || (is_digit(c) && (c != '0' || is_digit(in.peek()))))
    in.fail_since(begin, "unknown escape");
  if (const std::size_t i = U"bfnrtv0"sv.find(c); i != TextView::npos)
    return U"\b\f\n\r\t\v\0"sv[i];
  if (c != 'x' && c != 'u') return c;
  const bool braced = c == 'u' && in.eat('{');
  const std::size_t digits = c == 'x' ? 2 : 4;
  const std::optional<std::uint32_t> value = braced ? in.number(16) : in.number(16, digits, digits);
  if (!value || *value > kMaxCodePoint || (braced && !in.eat('}')))
    in.fail_since(begin, "this escape is no code point");
  return *value;
}

std::optional<SymbolSet> javascript_property(const std::string& text) {
  if (const std::size_t split = text.find('='); split != std::string::npos) {
    const std::string key = text.substr(0, split);
    const std::string value = text.substr(split + 1);
    if (key == "gc" || key == "General_Category")
      return unicode_set(Property::general_category, value);
    if (key == "sc" || key == "Script") return unicode_set(Property::script, value);
    if (key == "scx" || key == "Script_Extensions")
      return unicode_set(Property::script_extensions, value);
    return std::nullopt;
  }
  if (text == "Any") return complement({});
  if (text == "ASCII") return posix_class("ascii");
  if (text == "Assigned") return complement(unicode_set(Property::general_category, "Cn").value());
  const std::optional<SymbolSet> category = unicode_set(Property::general_category, text);
  return category ? category : unicode_set(Property::binary, text);
}

SymbolSet read_javascript_property(Scanner& in) {
  const std::uint32_t begin = in.offset();
  const bool negated = in.peek(1) == 'P';
  in.seek(begin + 3);
  const std::optional<SymbolSet> set =
      javascript_property(encode(in.take_while([](Symbol c) { return is_word(c) || c == '='; })));
  if (!in.eat('}') || !set) in.fail_since(begin, "unknown Unicode property");
  return negated ? complement(*set) : *set;
}

/// One code point of `set`, as `codePointAt` finds it: a surrogate is one only outside a pair.
Node code_point_node(Draft& draft, const SymbolSet& set, Span span) {
  const auto unit = [&](const SymbolSet& units) {
    return draft.implied({.kind = NodeKind::set, .span = span, .set = units});
  };
  const SymbolSet single = (set & SymbolSet::all(Alphabet::utf16)) - SymbolSet{kHighSurrogates};
  std::vector<NodeId> ways;
  for (const SurrogatePairs& pairs : surrogate_pairs(set))
    ways.push_back(draft.implied({NodeKind::sequence, span, {unit(pairs.high), unit(pairs.low)}}));
  if (const SymbolSet lone = set & SymbolSet{kHighSurrogates}; !lone.empty()) {
    ways.push_back(draft.implied(
        {NodeKind::sequence,
         span,
         {unit(lone), draft.implied({NodeKind::not_predicate, span, {unit({kLowSurrogates})}})}}));
  }
  if (ways.empty()) return {.kind = NodeKind::set, .span = span, .set = single};
  ways.insert(ways.begin(), unit(single));
  return {NodeKind::choice, span, std::move(ways)};
}

void read_class_item(Scanner& in, std::uint32_t opening, PeggyClass& items) {
  const auto at_property = [&](std::size_t ahead) {
    return in.peek(ahead) == '\\' && (in.peek(ahead + 1) | 0x20U) == 'p' &&
           in.peek(ahead + 2) == '{';
  };
  if (at_property(0)) {
    items.properties = items.properties | read_javascript_property(in);
    items.by_code_point = true;
    return;
  }
  const std::uint32_t begin = in.offset();
  const std::optional<Symbol> first = javascript_symbol(in, opening);
  if (!first && in.peek() != '-') return;
  const bool is_range = in.peek(1) != ']' && !at_property(1) && in.eat('-');
  const std::optional<Symbol> last = is_range ? javascript_symbol(in, opening) : first;
  if (!first || !last) in.fail_since(begin, "a range cannot be continued on the next line");
  if (*last < *first) in.fail_since(begin, "the ends of this range are out of order");
  items.ranges.push_back({*first, *last});
  items.by_code_point = items.by_code_point || *last > 0xFFFF;
}

}  // namespace

Text read_javascript_string(Scanner& in) {
  const std::uint32_t begin = in.offset();
  const Symbol mark = in.take();
  Text text;
  while (!in.eat(mark)) {
    if (const std::optional<Symbol> c = javascript_symbol(in, begin)) text += *c;
  }
  return to_utf16(text);
}

NodeId read_peggy_literal(Scanner& in, Draft& draft) {
  const std::uint32_t begin = in.offset();
  Text units = read_javascript_string(in);
  if (!in.eat('i'))
    return draft.add(
        {.kind = NodeKind::literal, .span = in.since(begin), .text = std::move(units)});

  // Peggy compares the results of toLowerCase, which for these symbols depend on their neighbours.
  const CaseFolding& folding = CaseFolding::javascript_lower();
  const Text text = from_utf16(units);
  const auto is_irregular = [&](Symbol c) {
    return TextView(U"\x130\x307Σσς").find(c) != TextView::npos ||
           (c > 0xFFFF && !folding.close(SymbolSet::of(c)).is_single());
  };
  if (std::ranges::any_of(text, is_irregular)) {
    return draft.add(
        {.kind = NodeKind::unsupported,
         .span = in.since(begin),
         .name = "a caseless literal with a sigma, a dotted I or a letter above U+FFFF"});
  }
  return draft.add({.kind = NodeKind::literal,
                    .span = in.since(begin),
                    .text = std::move(units),
                    .folding = &folding});
}

PeggyClass scan_peggy_class(Scanner& in) {
  const std::uint32_t begin = in.offset();
  in.take();
  PeggyClass result{.negated = in.eat('^')};
  const bool is_empty = in.peek() == ']';
  while (!in.eat(']')) read_class_item(in, begin, result);
  if (!is_empty && result.ranges.empty() && !result.by_code_point)
    in.fail_since(begin, "this class holds only a line continuation; remove that");
  const TextView flags = in.take_while([](Symbol c) { return c == 'i' || c == 'u'; });
  result.caseless = flags.find('i') != TextView::npos;
  result.by_code_point = result.by_code_point || flags.find('u') != TextView::npos;
  // Unlike other inverted classes, `[^]u` does not take the second half of a surrogate pair.
  if (is_empty && result.negated && result.by_code_point)
    result.properties = SymbolSet{kHighSurrogates, kLowSurrogates};
  return result;
}

const CaseFolding& PeggyClass::folding() const {
  return by_code_point ? CaseFolding::simple() : CaseFolding::javascript_regex();
}

bool PeggyClass::names_surrogate() const {
  return by_code_point && std::ranges::any_of(ranges, [](SymbolRange range) {
           return is_surrogate(range.first) || is_surrogate(range.last);
         });
}

std::optional<SymbolSet> PeggyClass::members() const {
  if (names_surrogate()) return std::nullopt;
  SymbolSet set(ranges);
  if (by_code_point) set = (set & SymbolSet::all(Alphabet::unicode)) | properties;
  if (caseless) set = folding().close(set);
  return negated ? complement(set) : set;
}

NodeId read_peggy_class(Scanner& in, Draft& draft) {
  const std::uint32_t begin = in.offset();
  const PeggyClass written = scan_peggy_class(in);
  const std::optional<SymbolSet> set = written.members();
  if (!set) {
    return draft.add({.kind = NodeKind::unsupported,
                      .span = in.since(begin),
                      .name = "a surrogate in a class of code points"});
  }
  if (written.by_code_point) return draft.add(code_point_node(draft, *set, in.since(begin)));
  return draft.add({.kind = NodeKind::set, .span = in.since(begin), .set = *set});
}

}  // namespace lpeg
