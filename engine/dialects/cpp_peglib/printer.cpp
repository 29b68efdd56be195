#include <absl/strings/ascii.h>

#include "engine/dialects/common/printer.h"
#include "engine/dialects/cpp_peglib/reader.h"

namespace lpeg {
namespace {

std::string hex_or_utf8(Symbol c) { return c <= 0x7F ? escape(c) : encode({&c, 1}); }

class PeglibPrinter final : public Printer {
 public:
  explicit PeglibPrinter(Alphabet symbols)
      : Printer(symbols, {.escaped = symbols == Alphabet::bytes ? escape : hex_or_utf8}) {}

  /// It takes every digit after an escape for a part of it, so such a digit is an escape too.
  Phrase literal(TextView text) const override {
    std::string inside;
    std::string last;
    for (const Symbol c : text) {
      const bool runs_on = last.starts_with("\\x") && c <= 0x7F &&
                           absl::ascii_isxdigit(static_cast<unsigned char>(c));
      inside += last = runs_on ? escape(c) : print_symbol(c, U"\"\\", signs().escaped);
    }
    return {'"' + inside + '"'};
  }
  Phrase token(const Phrase& inside) const override { return {"< " + inside.text + " >"}; }
};

}  // namespace

std::unique_ptr<Printer> cpp_peglib_printer(const Engine& /*engine*/, Alphabet alphabet) {
  return std::make_unique<PeglibPrinter>(alphabet);
}

}  // namespace lpeg
