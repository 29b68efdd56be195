#include "engine/dialects/peggy/terminals.h"

#include <algorithm>
#include <utility>

#include "engine/dialects/peggy/releases.h"
#include "engine/unicode/ascii_classes.h"
#include "engine/unicode/surrogates.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

/// One code point; nothing for a backslash that continues the line.
std::optional<Symbol> javascript_symbol(Scanner& in, std::uint32_t opening, bool has_code_points) {
  const std::uint32_t begin = in.offset();
  if (in.at_end() || in.at_one_of(kJavascriptLineBreaks))
    in.source().fail({opening, opening + 1}, "this string or class is not closed on its line");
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
  if (braced && !has_code_points) in.fail_since(begin, "\\u{…} needs Peggy 5 or later");
  const std::size_t digits = c == 'x' ? 2 : 4;
  const std::optional<std::uint32_t> value = braced ? in.number(16) : in.number(16, digits, digits);
  if (!value || *value > kMaxCodePoint || (braced && !in.eat('}')))
    in.fail_since(begin, "this escape is not a valid code point");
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

/// Reads the items of a class. Before Peggy 5, a symbol above U+FFFF is two of them.
class ClassScanner {
 public:
  ClassScanner(Scanner& in, bool has_code_points)
      : in_(in), opening_(in.offset()), has_code_points_(has_code_points) {}

  PeggyClass scan() && {
    in_.take();
    result_.negated = in_.eat('^');
    const bool is_empty = in_.peek() == ']';
    while (second_half_ || !in_.eat(']')) item();
    if (!is_empty && result_.ranges.empty() && !result_.by_code_point)
      in_.fail_since(opening_, "this class holds only a line continuation; remove that");
    if (has_code_points_) {
      const TextView flags = in_.take_while([](Symbol c) { return c == 'i' || c == 'u'; });
      result_.caseless = flags.find('i') != TextView::npos;
      result_.by_code_point = result_.by_code_point || flags.find('u') != TextView::npos;
    } else {
      result_.caseless = in_.eat('i');
    }
    if (result_.by_code_point) leave_out_surrogates(is_empty);
    return std::move(result_);
  }

 private:
  bool at_property(std::size_t ahead) const {
    if (!has_code_points_ || in_.peek(ahead) != '\\' || (in_.peek(ahead + 1) | 0x20U) != 'p' ||
        in_.peek(ahead + 2) != '{')
      return false;
    // Without a name in its braces, `\P` is just the letter.
    std::size_t end = ahead + 3;
    while (is_word(in_.peek(end)) || in_.peek(end) == '=') ++end;
    return in_.peek(ahead + 1) == 'p' || (end > ahead + 3 && in_.peek(end) == '}');
  }

  std::optional<Symbol> member() {
    if (second_half_) return std::exchange(second_half_, std::nullopt);
    const std::optional<Symbol> c = javascript_symbol(in_, opening_, has_code_points_);
    if (has_code_points_ || c <= 0xFFFFU) return c;
    const Text units = to_utf16(Text(1, *c));
    second_half_ = units[1];
    return units[0];
  }

  void item() {
    if (at_property(0)) {
      result_.properties = result_.properties | read_javascript_property(in_);
      result_.by_code_point = true;
      return;
    }
    const std::uint32_t begin = in_.offset();
    const std::optional<Symbol> first = member();
    if (!first && in_.peek() != '-') return;
    const bool is_range = !second_half_ && in_.peek(1) != ']' && !at_property(1) && in_.eat('-');
    const std::optional<Symbol> last = is_range ? member() : first;
    if (!first || !last) in_.fail_since(begin, "a range cannot be continued on the next line");
    if (*last < *first) in_.fail_since(begin, "the ends of this range are out of order");
    result_.ranges.push_back({*first, *last});
    result_.by_code_point = result_.by_code_point || *last > 0xFFFF;
  }

  /// Peggy cuts them out of a range that spans them, and out of `[^]u`.
  void leave_out_surrogates(bool is_empty) {
    std::vector<SymbolRange>& ranges = result_.ranges;
    if (is_empty && result_.negated) ranges = {{kHighSurrogates.first, kLowSurrogates.last}};
    for (std::size_t i = 0, count = ranges.size(); i < count; ++i) {
      if (ranges[i].first >= kHighSurrogates.first || ranges[i].last <= kLowSurrogates.last)
        continue;
      ranges.push_back({kLowSurrogates.last + 1, ranges[i].last});
      ranges[i].last = kHighSurrogates.first - 1;
    }
  }

  Scanner& in_;
  std::uint32_t opening_;
  bool has_code_points_;
  PeggyClass result_;
  std::optional<Symbol> second_half_;
};

}  // namespace

Text read_javascript_string(Scanner& in, const Version& version) {
  const std::uint32_t begin = in.offset();
  const Symbol mark = in.take();
  Text text;
  while (!in.eat(mark)) {
    if (const std::optional<Symbol> c = javascript_symbol(in, begin, version >= peggy::kCodePoints))
      text += *c;
  }
  return to_utf16(text);
}

NodeId read_peggy_literal(Scanner& in, Draft& draft) {
  const std::uint32_t begin = in.offset();
  Text units = read_javascript_string(in, draft.traits.engine.version);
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
    return draft.add({.kind = NodeKind::unsupported,
                      .span = in.since(begin),
                      .name = "a caseless literal with a sigma, a dotted I or a letter above "
                              "U+FFFF is not modelled"});
  }
  return draft.add({.kind = NodeKind::literal,
                    .span = in.since(begin),
                    .text = std::move(units),
                    .folding = &folding});
}

PeggyClass scan_peggy_class(Scanner& in, const Version& version) {
  return ClassScanner(in, version >= peggy::kCodePoints).scan();
}

NodeId read_peggy_class(Scanner& in, Draft& draft) {
  const std::uint32_t begin = in.offset();
  const std::optional<OneSymbol> meaning =
      scan_peggy_class(in, draft.traits.engine.version).meaning();
  const TextView text = in.source().text(in.since(begin));
  if (const TextView flags = text.substr(text.rfind(']'));
      std::ranges::count(flags, 'i') > 1 || std::ranges::count(flags, 'u') > 1)
    draft.refusals.push_back(
        {in.since(begin), "this class has a flag twice", "put a space before a name that follows"});
  return meaning ? draft.add(meaning->to_node(draft, in.since(begin)))
                 : draft.unmodelled(kPairInClass, in.since(begin));
}

}  // namespace lpeg
