// Sets of symbols, the classes that they cut an alphabet into, and their surrogate pairs, against
// membership symbol by symbol. An input of the case is a set: the ends of its ranges.
#include <set>

#include "engine/bfa/letters.h"
#include "engine/unicode/surrogates.h"
#include "fuzz/checks/common.h"

namespace lpeg::fuzz {
namespace {

constexpr std::array<Symbol, 12> kBorders{0,       'a',     'f',     0x100,   0xD800,   0xE000,
                                          0x10000, 0x10400, 0x10800, 0x1F600, 0x10FC00, 0x110000};

bool is_between_ends(TextView ends, Symbol c) {
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
    if (ends[i] <= c && c <= ends[i + 1]) return true;
  }
  return false;
}

void verify_set(const SymbolSet& set, const std::set<Symbol>& points,
                const std::function<bool(Symbol)>& is_member, Tally& tally) {
  const auto touch = [](SymbolRange a, SymbolRange b) { return a.last + 1 >= b.first; };
  require(std::ranges::adjacent_find(set.ranges(), touch) == set.ranges().end(),
          "ranges are sorted and do not touch");
  for (const SymbolRange range : set.ranges()) {
    require(range.first <= range.last && range.last <= kMaxCodePoint, "a range holds symbols");
    require(set.contains(range) && !set.contains({range.first, range.last + 1}), "a range ends");
  }
  for (const Symbol c : points) {
    require(set.contains(c) == is_member(c), "a set has just its members");
  }
  ++tally.inputs;
  if (!set.empty()) ++tally.matches;
}

void verify_surrogates(const SymbolSet& set, const std::set<Symbol>& points) {
  const std::vector<SurrogatePairs> pairs = surrogate_pairs(set);
  for (const SurrogatePairs& entry : pairs) {
    require(SymbolSet{kHighSurrogates}.contains(entry.high.ranges().back()) &&
                SymbolSet{kHighSurrogates}.contains(entry.high.first()),
            "a pair begins with a high surrogate");
    require((entry.low - SymbolSet{kLowSurrogates}).empty(), "a pair ends with a low surrogate");
  }
  for (const Symbol c : points) {
    const Text units = to_utf16(Text{c});
    if (units.size() == 1) continue;
    const auto has_it = [&](const SurrogatePairs& entry) {
      return entry.high.contains(units[0]) && entry.low.contains(units[1]);
    };
    require(std::ranges::count_if(pairs, has_it) == (set.contains(c) ? 1 : 0),
            "the pairs are those of the set");
    require(code_points_of(units[0], {units[1], units[1]}) == SymbolRange{c, c},
            "a pair gives its code point back");
  }
}

void verify_letters(std::vector<SymbolSet> sets, Alphabet alphabet,
                    const std::set<Symbol>& points) {
  const auto is_symbol = [&](Symbol c) {
    if (alphabet == Alphabet::unicode) return !is_surrogate(c);
    return c <= (alphabet == Alphabet::bytes ? 0xFF : 0xFFFF);
  };
  for (SymbolSet& set : sets) set = set & SymbolSet::all(alphabet);
  Budget budget = case_budget();
  const Letters letters = Letters::separating(sets, alphabet, Mode::prefix, budget);
  std::map<std::vector<bool>, Letter> classes;
  for (const Symbol c : points) {
    const auto has_it = [&](Letter letter) { return letters.symbols(letter).contains(c); };
    std::size_t count = 0;
    for (const Letter letter : letters.classes()) count += has_it(letter) ? 1U : 0U;
    require(count == (is_symbol(c) ? 1 : 0), "the classes partition the alphabet");
    if (!is_symbol(c)) continue;
    const Letter letter = letters.letter_of(c);
    require(has_it(letter), "a symbol is in its class");
    std::vector<bool> memberships;
    for (const SymbolSet& set : sets) {
      memberships.push_back(set.contains(c));
      require(std::ranges::count(letters.within(set, budget), letter) == (set.contains(c) ? 1 : 0),
              "a set is a union of classes");
    }
    require(classes.try_emplace(memberships, letter).first->second == letter,
            "symbols that no set tells apart have one class");
  }
  require(classes.size() == letters.size(), "no class is empty");
}

void verify_symbols(const Case& example, Tally& tally) {
  std::set<Symbol> points;
  std::vector<SymbolSet> sets;
  Text ends(kBorders.begin(), kBorders.end());
  for (const Text& input : example.inputs) {
    std::vector<SymbolRange> ranges;
    for (std::size_t i = 0; i + 1 < input.size(); i += 2)
      ranges.push_back({input[i], input[i + 1]});
    sets.emplace_back(ranges);
    ends += input;
  }
  for (const Symbol c : ends)
    points.insert({static_cast<Symbol>(c - 1), c, static_cast<Symbol>(c + 1)});
  std::erase_if(points, [](Symbol c) { return c > kMaxCodePoint; });
  const auto in_a = [&](Symbol c) { return is_between_ends(example.inputs.at(0), c); };
  const auto in_b = [&](Symbol c) { return is_between_ends(example.inputs.at(1), c); };
  const SymbolSet& a = sets.at(0);
  const SymbolSet& b = sets.at(1);
  verify_set(a, points, in_a, tally);
  verify_set(a | b, points, [&](Symbol c) { return in_a(c) || in_b(c); }, tally);
  verify_set(a & b, points, [&](Symbol c) { return in_a(c) && in_b(c); }, tally);
  verify_set(a - b, points, [&](Symbol c) { return in_a(c) && !in_b(c); }, tally);
  verify_set(
      SymbolSet::of(example.inputs[0]), points,
      [&](Symbol c) { return example.inputs[0].find(c) != Text::npos; }, tally);
  verify_surrogates(a, points);
  verify_letters(sets, example.mode == Mode::full ? Alphabet::utf16 : example.alphabet, points);
}

void generate_sets(Choices& choices, Case& example) {
  example.alphabet = choices.one_in(4) ? Alphabet::bytes : Alphabet::unicode;
  example.mode = choices.among(kAllModes);
  const auto draw_end = [&] {
    const Symbol border = choices.among(kBorders);
    const Symbol c =
        std::clamp<Symbol>(border + static_cast<Symbol>(choices.below(5)), 2, kMaxCodePoint + 2) -
        2;
    return is_surrogate(c) ? border - 1 - (border == 0xE000 ? 0x800 : 0) : c;  // A case is JSON.
  };
  example.inputs.resize(2 + choices.below(3));
  for (Text& ends : example.inputs) {
    for (std::size_t ranges = choices.below(4); ranges > 0; --ranges) {
      const Symbol first = draw_end();
      const Symbol last = choices.one_in(3) ? first : draw_end();
      ends += Text{std::min(first, last), std::max(first, last)};
    }
  }
}

}  // namespace

Check symbols_check() { return {"symbols", generate_sets, verify_symbols}; }

}  // namespace lpeg::fuzz
