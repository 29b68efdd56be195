// What a review says, whatever its format.
#pragma once

#include "render/review.h"

namespace lpeg::render {

/// Whole lines about one rule or about several, of which `first` is the first.
struct Paragraph {
  const RuleChange* first;
  std::string text;
  /// On the accepted text, or on the trees if that is the same.
  std::string_view verdict;
};

/// What shows at the start rules.
std::vector<Paragraph> answer_of(const ShownReview& review);
std::vector<Paragraph> edits_of(const ShownReview& review);
/// The rules that were not edited.
std::vector<Paragraph> others_of(const ShownReview& review);
/// The last line has the counts.
std::vector<std::string> footer_of(const ShownReview& review);

}  // namespace lpeg::render
