#include "reports/conform/suite.h"

#include <fmt/format.h>

#include <array>
#include <set>

#include "engine/base/errors.h"
#include "engine/syntax/class_printer.h"
#include "generate/grammars.h"
#include "generate/regexes.h"
#include "reports/conform/extensions.h"

namespace lpeg::conform {
namespace {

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
