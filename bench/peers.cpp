#include "bench/peers.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <re2/re2.h>

#include <memory>
#include <stdexcept>

#include "engine/match/scan/byte_matcher.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

template <class Match>
Pass over(const Inputs& inputs, const Match& match) {
  return [&inputs, match] {
    std::size_t total = 0;
    for (const std::string& input : inputs) total += match(input);
    return total;
  };
}

}  // namespace

Pass our_dfa(const std::string& peg, const Inputs& inputs) {
  Budget budget;
  const Operand operand = testing::load("peg:" + peg);
  Terms terms(Alphabet::unicode, budget);
  return over(inputs, [matcher = try_byte_matcher(terms, terms.lower(operand), budget).value()](
                          const std::string& input) { return matcher.match(input); });
}

Pass our_machine(const std::string& peg, UseDfas use_dfas, const Inputs& inputs) {
  Budget budget;
  return over(inputs, [program = compile_program(testing::load("peg:" + peg), use_dfas, budget)](
                          const std::string& input) {
    Budget own;
    return run_program(program, input, own);
  });
}

Pass re2_peer(const std::string& pattern, bool utf8, const Inputs& inputs) {
  RE2::Options options;
  options.set_encoding(utf8 ? RE2::Options::EncodingUTF8 : RE2::Options::EncodingLatin1);
  options.set_max_mem(std::int64_t{256} << 20U);
  options.set_longest_match(true);  // Its DFA then has fewer states.
  return over(inputs, [regex = std::make_shared<RE2>(pattern, options)](const std::string& input) {
    re2::StringPiece match;
    return regex->Match(input, 0, input.size(), RE2::ANCHOR_START, &match, 1) ? match.size() : 0;
  });
}

Pass pcre2_jit_peer(const std::string& pattern, bool utf8, const Inputs& inputs) {
  int error = 0;
  PCRE2_SIZE offset = 0;
  const std::shared_ptr<pcre2_code> code(
      pcre2_compile(bytes_of(pattern), pattern.size(), PCRE2_ANCHORED | (utf8 ? PCRE2_UTF : 0),
                    &error, &offset, nullptr),
      pcre2_code_free);
  if (!code || pcre2_jit_compile(code.get(), PCRE2_JIT_COMPLETE) != 0)
    throw std::runtime_error("PCRE2 cannot compile " + pattern);
  const std::shared_ptr<pcre2_match_data> data(pcre2_match_data_create(1, nullptr),
                                               pcre2_match_data_free);
  return over(inputs, [code, data,
                       ends = pcre2_get_ovector_pointer(data.get())](const std::string& input) {
    return pcre2_jit_match(code.get(), bytes_of(input), input.size(), 0, 0, data.get(), nullptr) < 0
               ? 0
               : ends[1];
  });
}

}  // namespace lpeg::bench
