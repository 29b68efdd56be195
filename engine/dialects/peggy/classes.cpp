#include "engine/dialects/peggy/classes.h"

#include <algorithm>
#include <utility>

#include "engine/dialects/peggy/releases.h"
#include "engine/unicode/ascii_classes.h"
#include "engine/unicode/surrogates.h"
#include "engine/unicode/unicode.h"

namespace lpeg {

Node OneSymbol::to_node(Draft& draft, Span span) const {
  if (!by_code_point) return {.kind = NodeKind::set, .span = span, .set = members};
  const auto unit = [&](const SymbolSet& units) {
    return draft.implied({.kind = NodeKind::set, .span = span, .set = units});
  };
  const SymbolSet single = (members & SymbolSet::all(Alphabet::utf16)) - SymbolSet{kHighSurrogates};
  std::vector<NodeId> ways;
  for (const SurrogatePairs& pairs : surrogate_pairs(members))
    ways.push_back(draft.implied({NodeKind::sequence, span, {unit(pairs.high), unit(pairs.low)}}));
  if (const SymbolSet lone = members & SymbolSet{kHighSurrogates}; !lone.empty()) {
    ways.push_back(draft.implied(
        {NodeKind::sequence,
         span,
         {unit(lone), draft.implied({NodeKind::not_predicate, span, {unit({kLowSurrogates})}})}}));
  }
  if (ways.empty()) return {.kind = NodeKind::set, .span = span, .set = single};
  ways.insert(ways.begin(), unit(single));
  return {NodeKind::choice, span, std::move(ways)};
}

const CaseFolding& PeggyClass::folding() const {
  return by_code_point ? CaseFolding::simple() : CaseFolding::javascript_regex();
}

std::optional<OneSymbol> PeggyClass::meaning() const {
  const auto make_a_pair = [](SymbolRange a, SymbolRange b) {
    return is_high_surrogate(a.last) && is_low_surrogate(b.first);
  };
  if (by_code_point && std::ranges::adjacent_find(ranges, make_a_pair) != ranges.end())
    return std::nullopt;
  SymbolSet set = SymbolSet(ranges) | properties;
  if (caseless) set = folding().close(set);
  return OneSymbol{negated ? complement(set) : set, by_code_point};
}

PeggyClass PeggyClass::tidied() const {
  PeggyClass merged = *this;
  const auto units = [](Symbol c) { return to_utf16(Text(1, c)); };
  std::ranges::sort(merged.ranges, [&](SymbolRange a, SymbolRange b) {
    return a.first != b.first ? units(a.first) < units(b.first) : units(a.last) > units(b.last);
  });
  // It sorts a property by its text as a JavaScript object, and joins nothing across one.
  bool property_is_ahead = !merged.properties.empty();
  std::vector<SymbolRange> joined;
  for (const SymbolRange range : merged.ranges) {
    const bool follows_property = range.first > '[' && std::exchange(property_is_ahead, false);
    const bool has_previous = !joined.empty() && !follows_property;
    if (has_previous && units(range.last) <= units(joined.back().last)) continue;
    if (has_previous && units(joined.back().last)[0] + 1 >= units(range.first)[0]) {
      joined.back().last = range.last;
    } else {
      joined.push_back(range);
    }
  }
  // JavaScript refuses a range that has come out backwards, so it has no meaning to keep.
  std::erase_if(joined, [](SymbolRange range) { return range.first > range.last; });
  merged.ranges = std::move(joined);
  return merged;
}

std::optional<PeggyClass> PeggyClass::with_octal_escapes(const Version& version) const {
  constexpr std::size_t kMostComparisons = 32;
  const bool is_regex =
      version < peggy::kComparisons || caseless || ranges.size() > kMostComparisons;
  if (by_code_point || !is_regex) return std::nullopt;  // By code point it is a syntax error.
  PeggyClass parts = *this;
  std::vector<SymbolRange> read;
  std::size_t open_digits = 0;
  for (const SymbolRange range : parts.ranges) {
    if (open_digits == 0 || range.first < '0' || range.first > '7') {
      read.push_back(range);
      open_digits = range.last == 0 ? 2 : 0;
      continue;
    }
    const Symbol value = (8 * read.back().last) + (range.first - '0');
    const bool is_single = range.first == range.last;
    read.back() = {value, is_single ? value : range.last};
    open_digits = is_single ? open_digits - 1 : 0;
  }
  if (read.size() == parts.ranges.size()) return std::nullopt;
  std::erase_if(read, [](SymbolRange range) { return range.first > range.last; });
  parts.ranges = std::move(read);
  return parts;
}

}  // namespace lpeg
