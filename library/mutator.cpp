#include <cstdio>
#include <cstdlib>

#include "engine/base/utf8.h"
#include "inputs/mutator.h"
#include "library/options.h"

namespace lpeg_verify {

struct Mutator::State {
  State(const lpeg::Operand& rule, const Options& options)
      : budget(limits_of(options)),
        judge(rule, options.assume_pure, budget),
        cover(*rule.owner, {rule.rule}, budget),
        mutator(judge, cover, 0) {
    cover.short_texts();
    budget = budget.without_deadline();  // Each input has limits of its own.
  }

  lpeg::Alphabet alphabet() const { return judge.grammar().alphabet(); }

  lpeg::Budget budget;
  lpeg::Judge judge;
  lpeg::Cover cover;
  lpeg::Mutator mutator;
};

Mutator::Mutator(const std::string& operand, const Options& options)
    : state_(with_public_errors([&] {
        Options whole = options;
        whole.mode = Mode::full;
        return std::make_unique<State>(rule_of(operand, whole), whole);
      })) {}

Mutator::Mutator(Mutator&&) noexcept = default;
Mutator& Mutator::operator=(Mutator&&) noexcept = default;
Mutator::~Mutator() = default;

std::string Mutator::mutate(std::string_view input, std::size_t max_size, unsigned seed) {
  constexpr std::size_t kTries = 4;
  constexpr std::size_t kLongestFresh = 200;
  return with_public_errors([&] {
    state_->mutator.reseed(seed);
    const lpeg::Text symbols = lpeg::symbols_of(input, state_->alphabet());
    for (std::size_t attempt = 0; attempt < kTries; ++attempt) {
      const lpeg::Text text = state_->mutator.mutated(symbols, std::min(max_size, kLongestFresh));
      std::string bytes = lpeg::bytes_of(text, state_->alphabet());
      if (bytes.size() <= max_size && bytes != input && lpeg::is_valid_utf16(text)) return bytes;
    }
    return std::string(input.substr(0, max_size));
  });
}

std::size_t Mutator::mutate(std::uint8_t* data, std::size_t size, std::size_t max_size,
                            unsigned seed) {
  const std::string result = mutate({reinterpret_cast<const char*>(data), size}, max_size, seed);
  std::ranges::copy(result, data);
  return result.size();
}

std::optional<bool> Mutator::accepts(std::string_view input) {
  if (state_->alphabet() != lpeg::Alphabet::bytes && lpeg::valid_utf8_prefix(input) < input.size())
    return std::nullopt;
  return with_public_errors(
      [&] { return state_->judge.accepts(lpeg::symbols_of(input, state_->alphabet())); });
}

void Mutator::check(std::string_view input, bool parser_accepts) {
  if (accepts(input).value_or(parser_accepts) == parser_accepts) return;
  const std::string shown =
      lpeg::quote(lpeg::symbols_of(input, state_->alphabet()), state_->alphabet());
  (void)std::fprintf(stderr, "lpeg-verify: the parser wrongly %s %s\n",
                     parser_accepts ? "accepts" : "rejects", shown.c_str());
  std::abort();
}

std::string Mutator::dictionary() const { return lpeg::dictionary_of(state_->judge.rule()); }

}  // namespace lpeg_verify
