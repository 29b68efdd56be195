#include <fmt/format.h>

#include "engine/dialects/abnf/reader.h"
#include "engine/dialects/common/printer.h"

namespace lpeg {
namespace {

/// ABNF has no lookahead, and no advice for it needs one.
class AbnfPrinter final : public Printer {
 public:
  explicit AbnfPrinter(Alphabet symbols) : Printer(symbols, {.arrow = "="}) {}

  /// A string in quotes would ignore case.
  Phrase literal(TextView text) const override {
    const std::vector<std::uint32_t> values(text.begin(), text.end());
    return {text.empty() ? "\"\"" : fmt::format("%x{:02X}", fmt::join(values, "."))};
  }
  Phrase set(const SymbolSet& symbols) const override {
    std::vector<Phrase> ranges;
    for (const auto [first, last] : symbols.ranges())
      ranges.push_back({fmt::format("%x{:02X}-{:02X}", std::uint32_t{first}, std::uint32_t{last})});
    return choice(ranges);
  }
  Phrase any() const override { return set(SymbolSet::all(alphabet())); }
  Phrase repeat(const Phrase& turn, Count count) const override {
    return {fmt::format("{}*{}{}", count.min, count.unbounded() ? "" : std::to_string(count.max),
                        turn.at_least(Tightness::primary).text),
            Tightness::suffix};
  }
};

}  // namespace

std::unique_ptr<Printer> abnf_printer(const Engine& /*engine*/, Alphabet alphabet) {
  return std::make_unique<AbnfPrinter>(alphabet);
}

}  // namespace lpeg
