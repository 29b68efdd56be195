// A second interpreter, which judges the reference one where that is more than Ford's rules: on
// pest's stack and on labels. It recurses, copies the stack and remembers no call, so it is only
// for short inputs. It also has values, so it can run made-up code that is as unkind as code can
// be.
#pragma once

#include "engine/base/budget.h"
#include "engine/grammar/classify.h"

namespace lpeg::fuzz {

struct MadeUpCode {
  std::uint64_t seed = 0;
  /// A pure predicate's answer is a hash of its code, its position and the spans of its labels. A
  /// stateful one's is of all the code that has run so far, with the values of all labels that have
  /// been set, so it notices any change that real code could.
  bool is_stateful = false;
  bool has_effects = false;  ///< See `run_with_effects`.
};

/// What the rule consumes, or nothing if pest panics.
using RunResult = std::optional<Consumed>;

RunResult run_plainly(const Operand& rule, TextView input, MadeUpCode code, Budget& budget);

struct Effects {
  Consumed consumed;  ///< Nothing also if an action has thrown.
  std::uint64_t state = 0;
};

/// Each action goes by its text, and makes a hash of its span and of the labels that it mentions.
/// One that calls `w` adds that to the state. One that calls `t` or mentions `n` reads the state,
/// and the former may then throw. An initializer drops the first symbol of the input.
Effects run_with_effects(const Operand& rule, TextView input, std::uint64_t seed, Budget& budget);

/// How many rules that enters, the first among them. It is for rules without code.
std::size_t count_calls_plainly(const Operand& rule, TextView input, Budget& budget);

/// The same on the reference interpreter, with the pure code of that seed.
RunResult run_on_reference(const Operand& rule, TextView input, std::uint64_t seed, Budget& budget);

}  // namespace lpeg::fuzz
