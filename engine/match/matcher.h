// Matches input that comes in pieces, with whichever engine.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"

namespace lpeg {

/// In symbols, as `symbols_consumed` counts them; nothing for no match.
using Length = std::optional<double>;

class Matcher {
 public:
  Matcher() = default;
  virtual ~Matcher() = default;
  Matcher(const Matcher&) = delete;
  Matcher& operator=(const Matcher&) = delete;

  /// The next piece: whole and valid symbols, as `transcode` gives them.
  virtual void feed(std::string_view piece) = 0;
  /// Ends the input, and is then ready for another.
  virtual Length finish() = 0;
};

/// For a rule that has a DFA. Its memory does not grow with the input. If the DFA is large, or has
/// several candidates open at once, its states are made as the input needs them and kept in a
/// cache.
std::unique_ptr<Matcher> make_dfa_matcher(const Operand& operand, Budget& budget);
/// The latter way always, with a cache of about `cache_states`.
std::unique_ptr<Matcher> make_lazy_matcher(const Operand& operand, std::size_t cache_states,
                                           Budget& budget);

/// These keep the whole input, and each input gets the limits of `budget` anew.
std::unique_ptr<Matcher> make_machine_matcher(const Operand& operand, Budget& budget);
std::unique_ptr<Matcher> make_text_matcher(Alphabet alphabet, const Limits& limits,
                                           std::function<Consumed(TextView, Budget&)> match);

std::unique_ptr<Matcher> make_reference_matcher(const Operand& operand, const Limits& limits);

/// A DFA if the rule has one, the reference interpreter if it uses pest's stack, and else the
/// parsing machine.
std::unique_ptr<Matcher> make_matcher(const Operand& operand, Budget& budget);

}  // namespace lpeg
