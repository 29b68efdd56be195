#include "reports/conform/extensions.h"

#include <fmt/format.h>

namespace lpeg::conform {
namespace {

/// Ford's notation cannot spell these terminals, so they replace stand-ins.
void add_with(Collector& suite, const char* form, const Shape& x, const Shape& y = {}) {
  Sample sample = suite.read(filled(form, "'x'", "'y'"));
  visit(sample.rules, [&](Shape& shape) {
    if (shape.text == U"x" || shape.text == U"y") shape = shape.text == U"x" ? x : y;
  });
  suite.add(std::move(sample));
}

Shape caseless_literal(const char32_t* text) { return {.text = text, .caseless = true}; }
Shape caseless_class(const SymbolSet& set) { return {.op = Op::set, .set = set, .caseless = true}; }
Shape inverted_class(const SymbolSet& set) { return {.op = Op::set, .set = set, .inverted = true}; }

/// Each two of the symbols that mean something in a class or an escape, and a dash between two
/// members. Engines print a class anew in their host's syntax, where one member can change how the
/// next is read.
std::vector<SymbolSet> awkward_sets() {
  constexpr TextView kAwkward(U"\0\n-1\\]^b", 8);
  std::vector sets{SymbolSet::of(U"+-1")};
  for (std::size_t i = 0; i < kAwkward.size(); ++i) {
    for (const Symbol other : kAwkward.substr(i + 1))
      sets.push_back(SymbolSet::of(kAwkward[i]) | SymbolSet::of(other));
  }
  return sets;
}

}  // namespace

// Members are ASCII, since engines differ by design on which other letters have a case.
void add_caseless_terminals(Collector& suite) {
  suite.begin("caseless terminals");
  for (const char32_t* text : {U"a", U"A", U"aB", U"z1", U"@", U"[", U"`", U"{"}) {
    for (const char* form : {"X", "X+ 'b'", "(!X .)*"})
      add_with(suite, form, caseless_literal(text));
  }
  // Ranges within one case, and ranges that begin or end beside the letters or among the others.
  constexpr std::array<SymbolRange, 8> kRanges{{{'a', 'c'},
                                                {'A', 'C'},
                                                {'x', 'z'},
                                                {'0', '9'},
                                                {'@', 'B'},
                                                {'Y', '_'},
                                                {'Y', 'b'},
                                                {'y', '{'}}};
  for (const SymbolRange range : kRanges) {
    add_with(suite, "X", caseless_class({range}));
    add_with(suite, "X", {.op = Op::set, .set = {range}, .caseless = true, .inverted = true});
  }
  for (const SymbolSet& set : awkward_sets()) add_with(suite, "X", caseless_class(set));
  // Optimizers join neighbours, which is right only if both treat case alike.
  const std::array neighbours{caseless_literal(U"a"), caseless_literal(U"Bc"),
                              caseless_class({{'b', 'c'}}), Shape{.text = U"B"}};
  for (const Shape& x : neighbours) {
    for (const Shape& y : neighbours) {
      if (!x.caseless && !y.caseless) continue;
      for (const char* form : kBinary) add_with(suite, form, x, y);
    }
  }
}

void add_inverted_classes(Collector& suite) {
  suite.begin("inverted classes");
  const Shape not_a = inverted_class(SymbolSet::of(U'a'));
  for (const char* form : kUnary) add_with(suite, form, not_a);
  const SymbolSet all = SymbolSet::all(suite.alphabet());
  for (const Symbol edge :
       {U'\0', U'\x7F', U'\xFF', U'\xFFFD', U'\x10000', all.ranges().back().last}) {
    if (!all.contains(edge)) continue;
    add_with(suite, "X", inverted_class(SymbolSet::of(edge)));
    add_with(suite, "X X", inverted_class(SymbolSet{{0, edge}} & all));
  }
  for (const SymbolSet& set : awkward_sets()) add_with(suite, "X", inverted_class(set));
  const std::array neighbours{inverted_class(SymbolSet::of(U'b')), inverted_class({{'a', 'c'}}),
                              Shape{.op = Op::set, .set = {{'a', 'b'}}}, Shape{.text = U"a"}};
  for (const Shape& other : neighbours) {
    for (const char* form : {"X / Y", "Y / X", "X Y", "!X Y", "X* Y"})
      add_with(suite, form, not_a, other);
  }
}

void add_implicit_white_space(Collector& suite) {
  suite.begin("implicit white space");
  for (const char* form : kUnary) {
    for (const char* context : {"X", "X Z", "Z X"})
      suite.add_form(filled(context, filled(form, "X"), "Y", "Y"), /*spaced=*/true);
  }
  // Rewrites that are right for plain sequences can move or drop the white space.
  constexpr std::array kWords{"X", "X Y", "X Z", "Y"};
  for (const char* first : kWords) {
    for (const char* second : kWords)
      suite.add_form(fmt::format("{} / {}", first, second), /*spaced=*/true);
  }
  for (const char* form :
       {"X Y Z", "X (Y Z)", "'ab' X", "X ''", "X ' ' Y", "X . Y", "X !.", "(X Y)*", "(X Y)* X",
        "X (Y X)*", "(X / Y)*", "(!X .)*", "(!X .)* X", "(X Y?)*"}) {
    suite.add_form(form, /*spaced=*/true);
  }
  for (const char* text : {"S <- 'a' S 'b' / 'c'", "S <- R 'c'\nR <- 'a' 'b'?", "S <- 'a' S?"}) {
    Sample sample = suite.read(text);
    sample.spaced = true;
    suite.add(std::move(sample));
  }
}

}  // namespace lpeg::conform
