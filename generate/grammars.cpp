#include "generate/grammars.h"

#include <algorithm>
#include <array>
#include <vector>

namespace lpeg {
namespace {

/// Three rules keep it well-formed and in its class. Before anything is consumed, only later rules
/// are called. Whether a rule must consume is settled before any body is drawn. And each rule has a
/// level, which outside predicates no call lowers and every call that is not last raises.
class GrammarDrawer {
 public:
  GrammarDrawer(Choices& choices, const Palette& palette, RuleClass worst)
      : choices_(choices),
        palette_(palette),
        worst_(worst),
        grammar_(std::make_shared<const Source>("<generated>", Text()), palette.alphabet) {}

  Grammar draw(std::size_t most_rules) && {
    const std::size_t count = 1 + choices_.below(most_rules);
    for (std::size_t i = 0, level = 0; i < count; ++i, level += choices_.below(2)) {
      const std::string name = i < 4 ? std::string(1, "SABC"[i]) : 'R' + std::to_string(i);
      plans_.push_back({grammar_.declare(name), level, choices_.one_in(2)});
    }
    for (current_ = 0; current_ < count; ++current_) {
      const Place place{.fuel = 2 + choices_.below(current_ == 0 ? 12 : 7),
                        .must_consume = plans_[current_].consumes};
      grammar_.define(plans_[current_].id, expr(place).id);
    }
    return std::move(grammar_);
  }

 private:
  struct Plan {
    RuleId id;
    std::size_t level;
    bool consumes;
  };
  struct Place {
    std::size_t fuel;
    bool must_consume;
    bool at_head = true;
    bool last = true;
    bool in_predicate = false;
    bool n_free = false;  // Not even a predicate may call here.
  };
  struct Drawn {
    ExprId id;
    bool consumes;
  };

  Drawn expr(Place place) {
    if (place.fuel <= 1) return leaf(place);
    --place.fuel;
    switch (choices_.below(12)) {
      case 0: return leaf(place);
      case 1:
      case 2:
      case 3:
      case 4: return sequence(place);
      case 5:
      case 6:
      case 7: return choice(place);
      case 8:
      case 9: return repeat(place);
      default: return place.must_consume ? sequence(place) : predicate(place);
    }
  }

  bool may_call(std::size_t callee, const Place& place) const {
    if (place.n_free || (place.at_head && callee <= current_)) return false;
    if (place.must_consume && !plans_[callee].consumes) return false;
    if (worst_ == RuleClass::linear && !place.last) return false;
    if (worst_ == RuleClass::recursive || place.in_predicate) return true;
    return plans_[callee].level >= plans_[current_].level + (place.last ? 0 : 1);
  }

  Drawn leaf(const Place& place) {
    const std::size_t form = choices_.below(12);
    if (form == 11 && !place.must_consume) return {grammar_.empty(), false};
    std::vector<Plan> callees;
    for (std::size_t i = 0; i < plans_.size() && form >= 6; ++i) {
      if (may_call(i, place)) callees.push_back(plans_[i]);
    }
    if (callees.empty()) return {grammar_.terminal(palette_.draw_set(choices_)), true};
    const Plan callee = choices_.among(callees);
    return {grammar_.call(callee.id), callee.consumes};
  }

  /// Moves some of the fuel of `place` to a copy of it.
  Place split(Place& place) {
    Place part = place;
    part.fuel = 1 + choices_.below(place.fuel);
    place.fuel -= part.fuel - 1;
    return part;
  }

  /// An LPEG has no call at all inside a choice or loop that more follows.
  Place enclosed(Place place) const {
    place.n_free = place.n_free || (worst_ == RuleClass::linear && !place.last);
    return place;
  }

  Drawn sequence(Place place) {
    Place front = split(place);
    front.must_consume = front.last = false;
    const Drawn first = expr(front);
    if (first.consumes) place.at_head = place.must_consume = false;
    const Drawn second = expr(place);
    return {grammar_.sequence({first.id, second.id}), first.consumes || second.consumes};
  }

  Drawn choice(Place place) {
    place = enclosed(place);
    const Drawn first = expr(split(place));
    const Drawn second = expr(place);
    return {grammar_.choice({first.id, second.id}), first.consumes && second.consumes};
  }

  Drawn repeat(Place place) {
    constexpr std::array<Count, 9> kCounts{{kZeroOrMore,
                                            kOptional,
                                            kOneOrMore,
                                            kZeroOrMore,
                                            kOptional,
                                            {2, 2},
                                            {0, 2},
                                            {1, 3},
                                            {2, Count::kUnbounded}}};
    Count count = choices_.among(kCounts);
    if (place.must_consume) count.min = std::max(count.min, 1U);
    place.must_consume = place.must_consume || count.unbounded();
    place.last = place.last && count.max == 1;
    const Drawn body = expr(enclosed(place));
    return {grammar_.repeat(body.id, count), body.consumes && count.min > 0};
  }

  Drawn predicate(Place place) {
    const bool negative = !choices_.one_in(3);
    place.last = place.in_predicate = true;
    const ExprId body = expr(place).id;
    return {negative ? grammar_.not_predicate(body) : grammar_.and_predicate(body), false};
  }

  Choices& choices_;
  const Palette& palette_;
  RuleClass worst_;
  Grammar grammar_;
  std::vector<Plan> plans_;
  std::size_t current_ = 0;
};

}  // namespace

Grammar draw_grammar(Choices& choices, const Palette& palette, RuleClass worst,
                     std::size_t most_rules) {
  return GrammarDrawer(choices, palette, worst).draw(most_rules);
}

Palette Palette::draw(Choices& choices) {
  using namespace std::string_view_literals;
  constexpr TextView kEdges =
      U"\0\n'\\]-\x7F\x80\xE9\xFF\x7FF\x800\xD7FF\xE000\xFFFF\x10000\x1F600\x10FFFF"sv;
  constexpr std::size_t kByteEdges = 10;
  switch (choices.below(8)) {
    case 5:
    case 6: return {Alphabet::unicode, {'a', choices.among(kEdges), choices.among(kEdges)}};
    case 7: return {Alphabet::bytes, {'a', 'b', choices.among(kEdges.substr(0, kByteEdges))}};
    case 4: return {};
    default: return {Alphabet::unicode, U"ab"};
  }
}

SymbolSet Palette::draw_set(Choices& choices) const {
  const std::size_t form = choices.below(10);
  const Symbol c = choices.among(symbols);
  switch (form) {
    case 6: return SymbolSet::of(Text{c, choices.among(symbols)});
    case 7: {
      const Symbol other = choices.among(symbols);
      return {{std::min(c, other), std::max(c, other)}};
    }
    case 8: return SymbolSet::all(alphabet) - SymbolSet::of(c);
    case 9: return SymbolSet::all(alphabet);
    default: return SymbolSet::of(c);
  }
}

}  // namespace lpeg
