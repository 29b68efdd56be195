#include "engine/match/matcher.h"

#include <string>
#include <utility>

#include "engine/base/errors.h"
#include "engine/base/utf8.h"
#include "engine/match/machine/program.h"
#include "engine/match/scan/byte_matcher.h"
#include "oracle/interpreter.h"

namespace lpeg {
namespace {

class TableMatcher final : public Matcher {
 public:
  TableMatcher(ByteMatcher matcher, Alphabet alphabet)
      : matcher_(std::move(matcher)), alphabet_(alphabet), run_{matcher_.start()} {}

  // Offsets are in bytes, so those that may become the result are converted while the piece is
  // here.
  void feed(std::string_view piece) override {
    if (matcher_.is_finished(run_.cursor)) return;
    const std::size_t begin = run_.cursor.offset;
    const auto symbols_before = [&](std::size_t offset) {
      return run_.symbols + count_symbols(piece.substr(0, offset - begin), alphabet_);
    };
    matcher_.feed(run_.cursor, bytes_of(piece), bytes_of(piece) + piece.size());
    if (run_.cursor.mark >= begin) run_.at_mark = symbols_before(run_.cursor.mark);
    const ByteLength stop = matcher_.result(run_.cursor);
    const bool stops_here =
        matcher_.is_finished(run_.cursor) && stop < kInvalidText && stop >= begin;
    run_.symbols = symbols_before(stops_here ? stop : run_.cursor.offset);
  }

  Length finish() override {
    const Run run = std::exchange(run_, {matcher_.start()});
    const ByteLength stop = matcher_.result(run.cursor);
    if (stop == kInvalidText) throw Disagreement("the DFA finds valid text invalid");
    if (stop == kFailed) return std::nullopt;
    return stop == run.cursor.mark ? run.at_mark : run.symbols;
  }

 private:
  struct Run {
    ByteMatcher::Cursor cursor;
    double symbols = 0;
    double at_mark = 0;
  };

  ByteMatcher matcher_;
  Alphabet alphabet_;
  Run run_;
};

class WholeInputMatcher final : public Matcher {
 public:
  using Match = std::function<Length(std::string_view, Budget&)>;

  WholeInputMatcher(const Limits& limits, Match match)
      : limits_(limits), match_(std::move(match)) {}

  void feed(std::string_view piece) override {
    Budget(limits_).charge(input_.size() + piece.size());
    input_ += piece;
  }

  Length finish() override {
    Budget budget(limits_);
    return match_(std::exchange(input_, {}), budget);
  }

 private:
  Limits limits_;
  Match match_;
  std::string input_;
};

}  // namespace

std::unique_ptr<Matcher> make_dfa_matcher(const Operand& operand, Budget& budget) {
  constexpr std::size_t kMibForTable = 48;
  constexpr std::size_t kCachedStates = 50'000;
  operand.require(has_dfa);
  Terms terms(operand.grammar().alphabet(), budget);
  const TermId term = terms.lower(operand);
  Budget share = budget.small_share(0.5, kMibForTable);
  if (std::optional<ByteMatcher> table = try_byte_matcher(terms, term, share)) {
    return std::make_unique<TableMatcher>(std::move(*table), terms.alphabet());
  }
  return make_lazy_matcher(
      operand, std::min(budget.threshold(kCachedStates), budget.limits().max_states), budget);
}

std::unique_ptr<Matcher> make_machine_matcher(const Operand& operand, Budget& budget) {
  return std::make_unique<WholeInputMatcher>(
      budget.limits(),
      [program = compile_program(operand, UseDfas::yes, budget)](std::string_view input,
                                                                 Budget& own) -> Length {
        const ByteLength stop = run_program(program, input, own);
        if (stop == kInvalidText) throw Disagreement("the machine finds valid text invalid");
        return stop == kFailed ? std::nullopt
                               : Length(count_symbols(input.substr(0, stop), program.alphabet));
      });
}

std::unique_ptr<Matcher> make_text_matcher(Alphabet alphabet, const Limits& limits,
                                           std::function<Consumed(TextView, Budget&)> match) {
  return std::make_unique<WholeInputMatcher>(
      limits, [alphabet, match = std::move(match)](std::string_view input, Budget& own) {
        own.charge(input.size() * sizeof(Symbol));
        Text text;
        while (!input.empty()) text += take_symbol(input, alphabet).value();
        return symbols_consumed(match(text, own), text, alphabet);
      });
}

std::unique_ptr<Matcher> make_reference_matcher(const Operand& operand, const Limits& limits) {
  operand.require(is_runnable);
  return make_text_matcher(operand.grammar().alphabet(), limits,
                           [operand](TextView input, Budget& own) {
                             return oracle::consume(operand.grammar(), operand.rule, input, own);
                           });
}

std::unique_ptr<Matcher> make_matcher(const Operand& operand, Budget& budget) {
  if (!is_plain_peg(operand.rule_class())) return make_reference_matcher(operand, budget.limits());
  if (!has_dfa(operand.rule_class())) return make_machine_matcher(operand, budget);
  try {
    return make_dfa_matcher(operand, budget);
  } catch (const LimitError&) {
    return make_machine_matcher(operand, budget);  // Even the BFA is too large.
  }
}

}  // namespace lpeg
