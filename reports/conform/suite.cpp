#include "reports/conform/suite.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <array>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "engine/base/errors.h"
#include "engine/syntax/class_printer.h"
#include "generate/grammars.h"
#include "generate/regexes.h"

namespace lpeg::conform {
namespace {

/// Forms: expressions in Ford's notation, with X, Y and Z for their parts.
constexpr std::array kUnary{"(X)?",     "(X)*",     "(X)+",    "(X){0}", "(X){2}",
                            "(X){1,2}", "(X){0,2}", "(X){2,}", "&(X)",   "!(X)"};
constexpr std::array kBinary{"(X) (Y)", "(X) / (Y)"};

std::string filled(std::string_view form, std::string_view x, std::string_view y = "",
                   std::string_view z = "") {
  return absl::StrReplaceAll(std::string(form),
                             {{"X", std::string(x)}, {"Y", std::string(y)}, {"Z", std::string(z)}});
}

class Collector {
 public:
  Collector(const SuiteOptions& options, Alphabet alphabet)
      : options_(options), alphabet_(alphabet) {}

  void begin(std::string feature) { feature_ = std::move(feature); }
  Sample read(const std::string& text) const {
    return Sample::of(read_sample(text, /*is_regex=*/false, alphabet_));
  }

  /// Leaves out what is ill-formed, a repeat, or of another shard.
  void add(Sample sample) {
    if (!is_plain_peg(sample.operand().rule_class())) return;
    if (!seen_.insert(sample.fields().dump()).second) return;
    if ((seen_.size() - 1) % options_.shards == options_.shard - 1)
      cases_.push_back({feature_, std::move(sample)});
  }

  void add(const std::string& text, bool atomic = false) {
    Sample sample = read(text);
    sample.atomic = atomic;
    add(std::move(sample));
  }

  /// With X, Y and Z as plain literals, and again as a class and a rule that overlap.
  void add_form(const std::string& form, bool spaced = false) {
    Sample literals = read(filled(form, "'a'", "'b'", "'c'"));
    Sample overlapping = read("S <- " + filled(form, "[a-b]", "R", "'a'") + "\nR <- 'b' 'c'?");
    // Where white space is skipped, an atomic rule is one that is called.
    overlapping.atomic = !spaced || overlapping.rules.size() > 1;
    literals.spaced = overlapping.spaced = spaced;
    add(std::move(literals));
    add(std::move(overlapping));
  }

  Alphabet alphabet() const { return alphabet_; }
  std::vector<Case> cases() && { return std::move(cases_); }

 private:
  SuiteOptions options_;
  Alphabet alphabet_;
  std::string feature_;
  std::set<std::string> seen_;
  std::vector<Case> cases_;
};

constexpr std::array kLeaves{"'a'", "'ab'", "''", "[a-b]", "[^a]", "."};

void add_operators(Collector& suite) {
  suite.begin("operators");
  for (const char* x : kLeaves) {
    suite.add(x);
    for (const char* form : kUnary) suite.add(filled(form, x));
    for (const char* form : kBinary) {
      for (const char* y : kLeaves) suite.add(filled(form, x, y));
    }
  }
}

void add_operator_pairs(Collector& suite) {
  suite.begin("pairs of operators");
  std::vector<const char*> forms(kUnary.begin(), kUnary.end());
  forms.insert(forms.end(), kBinary.begin(), kBinary.end());
  for (const char* inner_form : forms) {
    const std::string inner = filled(inner_form, "'ab'", "'a'");
    for (const char* outer : forms) suite.add(filled(outer, inner, "'a'"));
    for (const char* outer : kBinary) suite.add(filled(outer, "'a'", inner));
  }
}

void add_common_parts(Collector& suite) {
  suite.begin("common prefixes and suffixes");
  constexpr std::array kWords{"X", "X Y", "X Z", "X Y Z", "Y Z", "Z"};
  for (const char* first : kWords) {
    for (const char* second : kWords) suite.add_form(fmt::format("{} / {}", first, second));
  }
}

void add_lists(Collector& suite) {
  suite.begin("lists");
  constexpr std::array kBeside{"", "X", "Y"};
  for (const char* before : kBeside) {
    for (const char sign : {'*', '+', '?'}) {
      for (const char* after : kBeside)
        suite.add_form(fmt::format("{} (X Y){} {}", before, sign, after));
    }
  }
}

void add_skips(Collector& suite) {
  suite.begin("skip-until loops");
  for (const char* stop :
       {"'a'", "'ab'", "'aab'", "'a' / 'b'", "'ab' / 'b' / 'ca'", "'\\xE9'", "[a-b]", "'a' / ''"}) {
    for (const char* form : {"(!(X) .)*", "(!(X) .)+", "(!(X) .)* (X)"}) {
      for (const bool atomic : {false, true}) suite.add(filled(form, stop), atomic);
    }
  }
}

void add_adjacent_terminals(Collector& suite) {
  suite.begin("adjacent literals and classes");
  constexpr std::array kTerminals{"'a'", "'ab'", "'b'", "[a-c]", "[c-e]", "[^a]"};
  for (const char* x : kTerminals) {
    for (const char* y : kTerminals) {
      suite.add(filled("(X / Y / 'bc') 'b'", x, y));
      suite.add(filled("X Y 'a' / !X Y", x, y), /*atomic=*/true);
    }
  }
}

void add_symbol_edges(Collector& suite) {
  suite.begin("edges of the symbol range");
  constexpr Symbol kPlane = 0x10000;
  std::set<Symbol> edges{0,    1,    '\n', '\r', '"',   '\'',  '-',   '\\',   ']',    '^',
                         0x7F, 0x80, 0xFE, 0xFF, 0x100, 0x7FF, 0x800, 0x2028, 0xD7FF, 0xE000};
  for (Symbol first = 0; first < kMaxCodePoint; first += kPlane)
    edges.insert({first, first + kPlane - 1});
  const Alphabet alphabet = suite.alphabet();
  Symbol previous = 0;
  for (const Symbol edge : edges) {
    if (!SymbolSet::all(alphabet).contains(edge)) break;
    const SymbolSet range = SymbolSet{{previous, edge}} & SymbolSet::all(alphabet);
    for (const char* form : {"X !X .", "Y+ / X+"})
      suite.add(filled(form, print_set(SymbolSet::of(edge), alphabet), print_set(range, alphabet)));
    // Engines merge such alternatives into one class, and sort and join its ranges.
    const Symbol near = edge ^ 2U;
    for (const Symbol other :
         {near, U'1', std::min<Symbol>(0xFFFD, SymbolSet::all(alphabet).ranges().back().last)}) {
      suite.add(filled("X / Y", print_set(SymbolSet::of(edge), alphabet),
                       print_set(SymbolSet::of(other), alphabet)));
    }
    previous = edge;
  }
}

void add_ends_and_recursion(Collector& suite) {
  suite.begin("end of input");
  for (const char* x : kLeaves) {
    for (const char* form : {"X !.", "X &.", "!. X?", "(X &.)*", "X (!. / 'b')", "!(X !.) ."})
      suite.add(filled(form, x));
  }
  suite.begin("recursion");
  for (const char* form :
       {"'a' X 'b'", "'a' X", "'a' X X", "'a' &X .", "'a' !X .", "'a' X* 'b'", "'a' X 'a'"}) {
    for (const char* end : {"''", "'b'"}) {
      suite.add(fmt::format("S <- {} / {}", filled(form, "S"), end));
      suite.add(fmt::format("S <- {} / {}\nR <- 'c' S / S 'b'", filled(form, "R"), end));
    }
  }
}

// The rest of the suite goes beyond Ford's operators.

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

}  // namespace

std::vector<Case> grammar_suite(const SuiteOptions& options, Alphabet alphabet) {
  Collector suite(options, alphabet);
  for (const auto add : {add_operators, add_operator_pairs, add_common_parts, add_lists, add_skips,
                         add_adjacent_terminals, add_symbol_edges, add_ends_and_recursion,
                         add_caseless_terminals, add_inverted_classes, add_implicit_white_space}) {
    add(suite);
  }
  suite.begin("random grammars");
  std::mt19937_64 random(options.seed);
  for (std::size_t i = 0; i < options.random; ++i) {
    Choices choices = Choices::drawn_from(random);
    const RuleClass worst = choices.one_in(3) ? RuleClass::recursive : RuleClass::regular;
    Sample sample =
        Sample::of(Operand::start_of(draw_grammar(choices, {.alphabet = alphabet}, worst)));
    sample.atomic = i % 2 == 1;
    suite.add(std::move(sample));
  }
  return std::move(suite).cases();
}

std::vector<Case> regex_suite(const SuiteOptions& options, Alphabet alphabet) {
  constexpr std::size_t kRegexesPerGrammar = 5;
  Collector suite(options, alphabet);
  suite.begin("random regexes");
  std::mt19937_64 random(options.seed);
  for (std::size_t i = 0; i < kRegexesPerGrammar * options.random; ++i) {
    Choices choices = Choices::drawn_from(random);
    try {
      suite.add({.alphabet = alphabet, .regex = draw_regex(choices, RegexOperators::all)});
    } catch (const InputError&) {
      continue;  // Π refuses it, so there is nothing to compare.
    }
  }
  return std::move(suite).cases();
}

}  // namespace lpeg::conform
