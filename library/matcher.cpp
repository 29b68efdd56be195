#include "engine/match/matcher.h"

#include "engine/base/utf8.h"
#include "library/options.h"

namespace lpeg_verify {

struct Matcher::Compiled {
  lpeg::Operand operand;
  Options options;
  /// Null if a match was cut short, which leaves a matcher in the middle of its input.
  std::unique_ptr<lpeg::Matcher> idle;
  std::optional<lpeg::Operand> marked{};
};

Matcher::Matcher(const std::string& operand, const Options& options)
    : compiled_(with_public_errors([&] {
        lpeg::Budget budget(limits_of(options));
        const lpeg::Operand rule = rule_of(operand, options);
        return std::make_unique<Compiled>(Compiled{rule, options, make_matcher(rule, budget)});
      })) {}

Matcher::Matcher(Matcher&&) noexcept = default;
Matcher& Matcher::operator=(Matcher&&) noexcept = default;
Matcher::~Matcher() = default;

std::optional<double> Matcher::match(std::string_view input) {
  return with_public_errors([&] {
    const lpeg::Alphabet alphabet = compiled_->operand.grammar().alphabet();
    for (std::string_view rest = input; alphabet != lpeg::Alphabet::bytes && !rest.empty();) {
      const std::size_t offset = input.size() - rest.size();
      if (!take_symbol(rest, lpeg::Alphabet::unicode))
        throw InputError("the input is not UTF-8 at byte " + std::to_string(offset));
    }
    lpeg::Budget budget(limits_of(compiled_->options));
    std::unique_ptr<lpeg::Matcher> matcher = std::move(compiled_->idle);
    if (!matcher) matcher = make_matcher(compiled_->operand, budget);
    std::string storage;
    const std::string_view symbols = transcode(input, alphabet, storage);
    matcher->feed(symbols);
    const lpeg::Length consumed = matcher->finish();
    compiled_->idle = std::move(matcher);
    const bool stops_early =
        compiled_->options.mode == Mode::full && consumed != count_symbols(symbols, alphabet);
    return stops_early ? std::nullopt : consumed;
  });
}

std::optional<Tree> Matcher::tree(std::string_view input) {
  if (!match(input)) return std::nullopt;
  return with_public_errors([&] {
    if (!compiled_->marked) compiled_->marked = compiled_->operand.with_marks();
    compiled_->marked->require(lpeg::is_runnable);
    lpeg::Budget budget(limits_of(compiled_->options));
    const lpeg::Text symbols = lpeg::symbols_of(input, compiled_->operand.grammar().alphabet());
    return tree_of(lpeg::oracle::parse(*compiled_->marked, symbols, budget));
  });
}

}  // namespace lpeg_verify
