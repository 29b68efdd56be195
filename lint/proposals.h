// Edits that may mend a finding. They are guesses from the text: fix.h decides which is right.
#pragma once

#include "engine/dialects/common/draft.h"
#include "lint/lint.h"

namespace lpeg {

struct Proposal {
  std::string title;
  std::vector<Edit> edits;
  enum class Aim : std::uint8_t {
    same_trees,
    same_text,  ///< It may change the trees, but not what the entry rules accept.
    more_text,  ///< The rule is to match more than it does.
    no_harm,    ///< The input that shows the harm is to come out otherwise.
  };
  Aim aim;
};

/// The likeliest first. `draft` is what `grammar` was lowered from.
std::vector<Proposal> propose(const Grammar& grammar, const Draft& draft, const Finding& finding);

/// Ways to parse once what the alternatives at `branches` begin with.
std::vector<Proposal> propose_factoring(const Draft& draft, const std::vector<Span>& branches);

}  // namespace lpeg
