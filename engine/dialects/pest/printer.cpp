
#include "engine/dialects/common/printer.h"
#include "engine/dialects/pest/reader.h"

namespace lpeg {
namespace {

class PestPrinter final : public Printer {
 public:
  explicit PestPrinter(Alphabet symbols) : Printer(symbols, {"=", " | ", " ~ "}) {}

  Phrase set(const SymbolSet& symbols) const override {
    if (symbols == SymbolSet::all(alphabet())) return any();
    const auto character = [](Symbol c) { return '\'' + literal_symbol(c) + '\''; };
    std::vector<Phrase> ranges;
    for (const auto [first, last] : symbols.ranges())
      ranges.push_back(first == last ? literal({&first, 1})
                                     : Phrase{character(first) + ".." + character(last)});
    return choice(ranges);
  }
  Phrase any() const override { return {"ANY"}; }
  Phrase end_of_input() const override { return {"EOI"}; }
  Phrase repeat(const Phrase& turn, Count count) const override {
    return count.max == 0 ? literal({}) : Printer::repeat(turn, count);  // pest refuses `{0}`.
  }

  std::string modifier(Atomicity atomicity) const override {
    if (atomicity == Atomicity::none) return "";
    return atomicity == Atomicity::atomic ? "@" : "$";
  }
  std::string body(const Phrase& expression, Atomicity atomicity) const override {
    return modifier(atomicity) + "{ " + expression.text + " }";
  }
};

}  // namespace

std::unique_ptr<Printer> pest_printer(const Engine& /*engine*/, Alphabet alphabet) {
  return std::make_unique<PestPrinter>(alphabet);
}

}  // namespace lpeg
