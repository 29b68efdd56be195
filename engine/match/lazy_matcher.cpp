// The consumed length from a consume-mode DFA, in one pass over the input. States are made as the
// input needs them. When there are too many, all are dropped but those in use.
//
// Lookahead can leave it open for any time whether the match stopped at some position. So at each
// position a candidate takes the marker and runs on beside the main state. A PEG stops at one
// position at most, so no two live candidates can be in the same state, and there are never more of
// them than states.
#include <algorithm>
#include <limits>
#include <utility>

#include "engine/base/utf8.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "engine/dfa/determinize.h"
#include "engine/match/matcher.h"

namespace lpeg {
namespace {

struct Cache {
  Cache(const Operand& operand, const Limits& limits)
      : budget(limits), bfa(build_unrestricted(operand, budget)) {}

  static Bfa build_unrestricted(const Operand& operand, Budget& budget) {
    Terms terms(operand.grammar().alphabet(), budget);
    return build_bfa(terms, {terms.lower(operand)}, Mode::consume, budget);
  }

  /// The state of `old` in this cache. Both number the states of the BFA alike.
  DfaState adopt(Cache& old, DfaState state) {
    const auto same = [&](StateId q) { return bfa.formulas.variable(q); };
    return dfa.state_of(bfa.formulas.substitute(old.bfa.formulas, old.dfa.formula_of(state), same));
  }

  Budget budget;
  Bfa bfa;
  BddBackend backend{bfa, budget};
  LazyDfa dfa{bfa, backend, budget};
  DfaState start = dfa.state_of(bfa.initial.front());
  DfaState dead = dfa.state_of(kFalse);
};

class LazyMatcher final : public Matcher {
 public:
  LazyMatcher(Operand operand, std::size_t capacity, const Budget& budget)
      : operand_(std::move(operand)),
        capacity_(capacity),
        limits_(budget.without_deadline().limits()) {
    Budget trial = budget.share(1);
    Cache::build_unrestricted(operand_,
                              trial);  // Only the BFA is bound by the user's states and time.
    limits_.max_states = std::numeric_limits<std::size_t>::max();
    cache_ = std::make_unique<Cache>(operand_, limits_);
    main_ = cache_->start;
  }

  void feed(std::string_view piece) override {
    const Alphabet alphabet = operand_.grammar().alphabet();
    while (!piece.empty() && (main_ != cache_->dead || !candidates_.empty())) {
      const Symbol c = take_symbol(piece, alphabet).value();
      step(cache_->bfa.letters.letter_of(c));
      position_ += is_surrogate(c) ? 0.5 : 1;
      if (cache_->dfa.size() > capacity_ + candidates_.size()) flush();
    }
  }

  Length finish() override {
    add_candidate();
    const auto winner = std::ranges::find_if(
        candidates_, [&](Candidate candidate) { return cache_->dfa.accepts(candidate.state); });
    const Length length = winner == candidates_.end() ? std::nullopt : Length(winner->stop);
    candidates_.clear();
    main_ = cache_->start;
    position_ = 0;
    return length;
  }

 private:
  struct Candidate {
    DfaState state;
    double stop;
  };

  void add_candidate() {
    candidates_.push_back({cache_->dfa.next(main_, cache_->bfa.letters.marker()), position_});
  }

  void step(Letter letter) {
    add_candidate();
    main_ = cache_->dfa.next(main_, letter);
    for (Candidate& candidate : candidates_)
      candidate.state = cache_->dfa.next(candidate.state, letter);
    std::erase_if(candidates_,
                  [&](Candidate candidate) { return candidate.state == cache_->dead; });
    if (candidates_.size() < 2) return;
    // This DFA is not minimal, so it has dead states under other names. Two candidates that meet in
    // one state are in such a one.
    std::ranges::sort(candidates_, {}, &Candidate::state);
    const auto repeats = std::ranges::unique(candidates_, {}, &Candidate::state);
    candidates_.erase(repeats.begin(), repeats.end());
  }

  void flush() {
    const std::unique_ptr<Cache> old =
        std::exchange(cache_, std::make_unique<Cache>(operand_, limits_));
    main_ = cache_->adopt(*old, main_);
    for (Candidate& candidate : candidates_) candidate.state = cache_->adopt(*old, candidate.state);
  }

  Operand operand_;
  std::size_t capacity_;
  Limits limits_;
  std::unique_ptr<Cache> cache_;
  DfaState main_{};
  std::vector<Candidate> candidates_;
  double position_ = 0;
};

}  // namespace

std::unique_ptr<Matcher> make_lazy_matcher(const Operand& operand, std::size_t cache_states,
                                           Budget& budget) {
  operand.require(has_dfa);
  return std::make_unique<LazyMatcher>(operand, cache_states, budget);
}

}  // namespace lpeg
