#include <fmt/format.h>

#include "engine/dialects/common/printer.h"
#include "engine/dialects/peggy/reader.h"
#include "engine/dialects/peggy/releases.h"

namespace lpeg {
namespace {

std::string javascript_escape(Symbol unit) {
  return unit <= kMaxByte ? escape(unit) : fmt::format("\\u{:04X}", std::uint32_t{unit});
}

class PeggyPrinter final : public Printer {
 public:
  PeggyPrinter(Version version, Alphabet units)
      : Printer(units, {.arrow = "=", .escaped = javascript_escape}), version_(version) {}

  Phrase repeat(const Phrase& turn, Count count) const override {
    if (version_ < peggy::kRanges || count.suffix().size() == 1 || count.max == 0)
      return written_out(turn, count);
    return {fmt::format("{}|{}..{}|", turn.at_least(Tightness::primary).text, count.min,
                        count.unbounded() ? "" : std::to_string(count.max)),
            Tightness::suffix};
  }
  Phrase token(const Phrase& inside) const override { return prefixed('$', inside); }
  std::optional<Phrase> pluck(const Phrase& item) const override {
    if (version_ < peggy::kPlucks) return std::nullopt;
    return Phrase{'@' + item.at_least(Tightness::prefix).text, Tightness::sequence};
  }

 private:
  Version version_;
};

}  // namespace

std::unique_ptr<Printer> peggy_printer(const Engine& engine, Alphabet alphabet) {
  return std::make_unique<PeggyPrinter>(engine.version, alphabet);
}

}  // namespace lpeg
