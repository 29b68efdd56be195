// Runs the reference interpreter on a whole input, and keeps what each expression matched.
#pragma once

#include <optional>
#include <vector>

#include "engine/grammar/classify.h"
#include "oracle/context_free.h"

namespace lpeg {

using oracle::Match;

struct Parse {
  /// False if pest would panic, or if the run has met something that is not modelled.
  bool has_result = false;
  Consumed consumed{};
  bool is_whole = false;
  /// A semantic predicate was met, and taken to let the input through.
  bool has_met_code = false;
  double calls = 0;              ///< See oracle::Run.
  std::vector<Match> matches{};  ///< Each before its children.

  bool is_rejected() const { return has_result && !is_whole; }
};

/// Is told of every step, as by oracle::Gate and oracle::Observer.
struct Follower {
  oracle::Gate enters{};
  oracle::Observer leaves{};
};

/// Whether a run of it surely ends: it may reach what is unsupported, but nothing ill-formed.
bool can_be_tried(const ClassifiedGrammar& owner, RuleId rule);

/// What lets an input through a semantic predicate: `&{…}` holds, and the code of `!{…}` says no.
oracle::Answers lenient_answers(const Grammar& grammar);

/// Without `matches`. `expr` must stand in a rule that `can_be_tried`.
Parse try_expr(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
               const Follower& follower = {});

/// With them.
Parse parse_expr(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
                 const oracle::Gate& gate = {});

/// `input` with `text` in the place of `span`.
Text spliced(TextView input, Span span, TextView text);

inline Span span_of(std::size_t begin, std::size_t length) {
  return {static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(begin + length)};
}
inline TextView text_in(TextView input, Span span) {
  return input.substr(span.begin, span.end - span.begin);
}

}  // namespace lpeg
