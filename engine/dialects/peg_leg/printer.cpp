#include <fmt/format.h>

#include "engine/dialects/common/printer.h"
#include "engine/dialects/peg_leg/reader.h"

namespace lpeg {
namespace {

/// They have no hexadecimal escapes.
std::string octal_escape(Symbol c) {
  return c == '\n' || c == '\r' || c == '\t' ? escape(c)
                                             : fmt::format("\\{:03o}", std::uint32_t{c});
}
std::string octal_or_utf8(Symbol c) { return c <= 0x7F ? octal_escape(c) : encode({&c, 1}); }

class PegLegPrinter final : public Printer {
 public:
  PegLegPrinter(bool leg, Alphabet symbols)
      : Printer(symbols, {.arrow = leg ? "=" : "<-",
                          .choice = leg ? " | " : " / ",
                          .escaped = symbols == Alphabet::bytes ? octal_escape : octal_or_utf8}) {}

  /// They would end a literal at a zero byte.
  Phrase literal(TextView text) const override {
    if (text.find(U'\0') == TextView::npos) return Printer::literal(text);
    std::vector<Phrase> classes;
    for (const Symbol c : text) classes.push_back(c == 0 ? Phrase{"[\\000]"} : literal({&c, 1}));
    return sequence(classes);
  }
  Phrase repeat(const Phrase& turn, Count count) const override { return written_out(turn, count); }
};

}  // namespace

std::unique_ptr<Printer> peg_leg_printer(const Engine& engine, Alphabet alphabet) {
  return std::make_unique<PegLegPrinter>(engine.dialect == "leg", alphabet);
}

}  // namespace lpeg
