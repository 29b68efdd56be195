#include "inputs/shrink.h"

#include <algorithm>

namespace lpeg {

Shrinker::Shrinker(Generator& generator, NearMiss start)
    : judge_(generator.judge()),
      cover_(generator.cover()),
      best_(std::move(start)),
      is_accepted_(judge_.accepts(best_.input)),
      offered_{best_.input} {
  plan();
}

void Shrinker::offer(Span outer, const Text& text, std::optional<Span> inner) {
  const auto edited = [&](const Text& whole,
                          std::optional<std::int64_t> shift) -> std::optional<Text> {
    // Where an offset of the accepted text lies in the input.
    const auto moved = [&](std::uint32_t at, bool is_end) -> std::optional<std::uint32_t> {
      if (!shift || at < differs_.begin ||
          (at == differs_.begin && (!is_end || differs_.begin < differs_.end)))
        return at;
      return at >= differs_.end ? std::optional(static_cast<std::uint32_t>(at + *shift))
                                : std::nullopt;
    };
    const Span kept = inner.value_or(outer);
    const std::array at{moved(outer.begin, false), moved(kept.begin, false), moved(kept.end, true),
                        moved(outer.end, true)};
    if (!std::ranges::all_of(at, [](const auto& offset) { return offset.has_value(); }) ||
        !std::ranges::is_sorted(at))
      return std::nullopt;
    return spliced(whole, {*at[0], *at[3]}, inner ? text_in(whole, {*at[1], *at[2]}) : text);
  };
  std::optional<Text> input =
      edited(best_.input, std::ssize(best_.input) - std::ssize(best_.accepted));
  if (input && input->size() < best_.input.size())
    offers_.push_back({std::move(*input), edited(best_.accepted, std::nullopt).value()});
}

void Shrinker::plan_on_tree() {
  constexpr std::size_t kMostOffers = 2000;
  const Grammar& grammar = judge_.grammar();
  const Text& accepted = best_.accepted;
  const auto same_start =
      static_cast<std::size_t>(std::ranges::mismatch(accepted, best_.input).in1 - accepted.begin());
  const auto same_end = static_cast<std::size_t>(
      std::mismatch(accepted.rbegin(), accepted.rend(), best_.input.rbegin(), best_.input.rend())
          .first -
      accepted.rbegin());
  const std::size_t shorter = std::min(accepted.size(), best_.input.size());
  differs_ =
      span_of(same_start, accepted.size() - same_start - std::min(same_end, shorter - same_start));
  const std::vector<Match> matches = judge_.parse(accepted).matches;
  for (std::size_t i = 1; i < matches.size() && offers_.size() < kMostOffers; ++i) {
    const Match& match = matches[i];
    if (grammar[matches[match.parent].expr].kind == ExprKind::repeat) offer(match.span, U"");
    if (grammar[match.expr].kind != ExprKind::call) continue;
    const RuleId rule = grammar.callee_of(match.expr);
    if (const std::optional<Text>& text = cover_.short_texts()[rule]) offer(match.span, *text);
    const Match* outer = &matches[match.parent];
    while (outer != matches.data() && outer->expr != grammar.body_of(rule))
      outer = &matches[outer->parent];
    offer(outer->span, U"", match.span);
    offer(matches[0].span, U"", match.span);
  }
  std::ranges::stable_sort(offers_, std::greater(),
                           [](const NearMiss& one) { return one.input.size(); });
}

void Shrinker::plan() {
  constexpr std::size_t kLongestBySymbols = 400;
  offers_.clear();
  plan_on_tree();
  const Text& input = best_.input;
  std::vector<NearMiss> later;
  const auto offer_text = [&](const Text& text) {
    later.push_back({text, is_accepted_ == true ? text : best_.accepted});
  };
  for (std::size_t at = 0; at < input.size() && input.size() <= kLongestBySymbols; ++at) {
    for (const Symbol simpler : {U'0', U'a'}) {
      if (input[at] != 'a' && (input[at] != '0' || simpler == 'a'))
        offer_text(spliced(input, span_of(at, 1), Text(1, simpler)));
    }
  }
  const std::size_t smallest = 1 + (input.size() / kLongestBySymbols);
  for (std::size_t size = smallest; size <= input.size(); size = size < 3 ? size + 1 : 2 * size) {
    for (std::size_t at = 0; at + size <= input.size(); at += size < 3 ? smallest : size)
      offer_text(spliced(input, span_of(at, size), U""));
    if (2 * size < input.size()) offer_text(input.substr(size, input.size() - (2 * size)));
  }
  offers_.insert(offers_.begin(), later.begin(), later.end());
}

std::optional<Text> Shrinker::next() {
  while (!offers_.empty()) {
    last_ = std::move(offers_.back());
    offers_.pop_back();
    if (offered_.insert(last_.input).second && judge_.accepts(last_.input) == is_accepted_)
      return last_.input;
  }
  return std::nullopt;
}

void Shrinker::take() {
  best_ = last_;
  if (is_accepted_ == true) best_.accepted = best_.input;
  plan();
}

}  // namespace lpeg
