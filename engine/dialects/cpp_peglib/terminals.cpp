// Literals and classes as cpp-peglib reads them.
#include <algorithm>

#include "engine/base/errors.h"
#include "engine/dialects/cpp_peglib/file.h"
#include "engine/unicode/ascii_classes.h"
#include "engine/unicode/unicode.h"

namespace lpeg::peglib {
namespace {

Symbol lowered(Symbol c) { return is_ascii_letter(c) ? c | 0x20U : c; }

/// All the digits that stand here. The engine lets the number overflow, and takes 8 and 9 for
/// octal.
std::uint32_t all_digits(Scanner& in, std::uint32_t base) {
  std::uint32_t value = 0;
  while (const auto digit = in.number(std::max(base, 10U), 1, 1)) value = (value * base) + *digit;
  return value;
}

/// The text of a terminal, with U+0000 for each escape that its engine reads so. In a literal the
/// symbol after the backslash then follows by itself.
Text text_for_engine(const Draft& draft, NodeId id) {
  Text text = draft.source->as_saved(draft.nodes[id].span);
  if (draft.traits.engine.version >= kPunctuationEscapes) return text;
  for (std::size_t i = text.find('\\'); i != Text::npos; i = text.find('\\', i + 2)) {
    if (text[i + 1] == '^' || text[i + 1] == '-')
      text.replace(i, draft.nodes[id].kind == NodeKind::set ? 2 : 1, U"\\000");
  }
  return text;
}

}  // namespace

bool has_misread_escape(const Draft& draft, NodeId id) {
  return text_for_engine(draft, id) != draft.source->as_saved(draft.nodes[id].span);
}

bool is_class(const Draft& draft, NodeId id) {
  const Node& node = draft.nodes[id];
  return node.kind == NodeKind::set && draft.source->text(node.span).starts_with('[');
}

Class Class::of(const Draft& draft, NodeId id) {
  const Node& node = draft.nodes[id];
  std::vector<SymbolRange> ranges;
  const bool negated = draft.source->text(node.span).starts_with(U"[^");
  try {
    ranges = rescan(draft, text_for_engine(draft, id), flavor_of(draft.traits.engine),
                    &PegTerminals::symbol_class)
                 .ranges;
  } catch (const InputError&) {
    draft.source->fail(node.span,
                       "this release of cpp-peglib takes \\^ and \\- for U+0000, and so finds a "
                       "range out of order");
  }
  // The engine cannot encode a surrogate, and is left with U+0000. A named class is not encoded,
  // but none of its ranges ends in a surrogate.
  for (SymbolRange& range : ranges) {
    if (is_surrogate(range.first)) range.first = 0;
    if (is_surrogate(range.last)) range.last = 0;
  }
  std::erase_if(ranges, [](SymbolRange range) { return range.first > range.last; });
  return {std::move(ranges), negated, node.folding != nullptr};
}

bool Class::is_ascii() const {
  return !negated &&
         std::ranges::all_of(ranges, [](SymbolRange range) { return range.last < 0x80; });
}

SymbolSet Class::listed() const {
  return caseless ? CaseFolding::ascii().close(SymbolSet(ranges)) : SymbolSet(ranges);
}

SymbolSet Class::members() const {
  SymbolSet set(ranges);
  if (caseless) {
    std::vector<SymbolRange> lower;
    for (const SymbolRange range : ranges) {
      if (lowered(range.first) <= lowered(range.last))
        lower.push_back({lowered(range.first), lowered(range.last)});
    }
    set = CaseFolding::ascii().close(SymbolSet(std::move(lower)) - SymbolSet{{'A', 'Z'}});
  }
  return negated ? complement(set) : set;
}

Text text_of_literal(const Draft& draft, NodeId id) {
  const Node& node = draft.nodes[id];
  const Source saved(draft.source->name(), text_for_engine(draft, id));
  Scanner in(saved);
  const Symbol mark = in.take();
  Text text;
  while (!in.eat(mark)) {
    if (!in.eat('\\')) {
      text += in.take();
    } else if (in.at(U"u{") || in.at_one_of(U"abe")) {
      return node.text;  // The engine refuses these.
    } else if (is_digit(in.peek()) || in.at_one_of(U"xu")) {
      const Symbol c = all_digits(in, in.eat('x') || in.eat('u') ? 16 : 8);
      if (SymbolSet::all(Alphabet::unicode).contains(c)) text += c;
    } else {
      const Symbol c = in.take();
      const std::size_t control = TextView(U"fnrtv").find(c);
      text += control == TextView::npos ? c : U"\f\n\r\t\v"[control];
    }
  }
  return text;
}

}  // namespace lpeg::peglib
