#include "inputs/shrink.h"

#include <algorithm>
#include <set>

#include "inputs/generator.h"

namespace lpeg {
namespace {

/// The simpler inputs that are one edit away.
class TreeEdits {
 public:
  TreeEdits(Generator& generator, NearMiss best)
      : judge_(generator.judge()), cover_(generator.cover()), best_(std::move(best)) {}

  /// The one to try first is the last.
  std::vector<NearMiss> list() && {
    add_edits_of_tree();
    std::vector<NearMiss> all = edits_of_symbols();
    std::ranges::move(offers_, std::back_inserter(all));
    return all;
  }

 private:
  /// Each offer is a whole copy, so a long input gets fewer.
  static constexpr std::size_t kMostSymbols = 1'000'000;

  /// Of `accepted`, puts `text` in the place of `outer`; or, with `inner`, what that holds.
  void add(Span outer, const Text& text, std::optional<Span> inner = {}) {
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
      const std::array at{moved(outer.begin, false), moved(kept.begin, false),
                          moved(kept.end, true), moved(outer.end, true)};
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

  void add_edits_of_tree() {
    const std::size_t most_offers =
        std::min<std::size_t>(2000, kMostSymbols / (best_.accepted.size() + 1));
    const Grammar& grammar = judge_.grammar();
    const Text& accepted = best_.accepted;
    const auto same_start = static_cast<std::size_t>(
        std::ranges::mismatch(accepted, best_.input).in1 - accepted.begin());
    const auto same_end = static_cast<std::size_t>(
        std::mismatch(accepted.rbegin(), accepted.rend(), best_.input.rbegin(), best_.input.rend())
            .first -
        accepted.rbegin());
    const std::size_t shorter = std::min(accepted.size(), best_.input.size());
    differs_ = span_of(same_start,
                       accepted.size() - same_start - std::min(same_end, shorter - same_start));
    const std::vector<Match> matches = judge_.parse(accepted).matches;
    for (std::size_t i = 1; i < matches.size() && offers_.size() < most_offers; ++i) {
      const Match& match = matches[i];
      if (grammar[matches[match.parent].expr].kind == ExprKind::repeat) add(match.span, U"");
      if (grammar[match.expr].kind != ExprKind::call) continue;
      const RuleId rule = grammar.callee_of(match.expr);
      if (const std::optional<Text>& text = cover_.short_texts()[rule]) add(match.span, *text);
      const Match* outer = &matches[match.parent];
      while (outer != matches.data() && outer->expr != grammar.body_of(rule))
        outer = &matches[outer->parent];
      add(outer->span, U"", match.span);
      add(matches[0].span, U"", match.span);
    }
    std::ranges::stable_sort(offers_, std::greater(),
                             [](const NearMiss& one) { return one.input.size(); });
  }

  std::vector<NearMiss> edits_of_symbols() const {
    constexpr std::size_t kLongestBySymbols = 400;
    const Text& input = best_.input;
    std::vector<NearMiss> edits;
    // No edit passes here, so each is one of the same input.
    Shrinker lister(input, [&](const Text& text) {
      edits.push_back({text, best_.accepted});
      return false;
    });
    if (input.size() <= kLongestBySymbols)
      lister.respell([](Symbol c) { return c == 'a' ? U"" : c == '0' ? U"a" : U"0a"; });
    const std::size_t smallest =
        1 + std::max(input.size() / kLongestBySymbols,
                     std::min(input.size() / 2, input.size() * input.size() / kMostSymbols));
    for (std::size_t size = smallest; size <= input.size(); size = size < 3 ? size + 1 : 2 * size) {
      lister.cut_forwards(size, size < 3 ? smallest : size);
      if (2 * size < input.size()) lister.offer(input.substr(size, input.size() - (2 * size)));
    }
    return edits;
  }

  Judge& judge_;
  Cover& cover_;
  NearMiss best_;
  Span differs_{};  // The part of `accepted` that the input has something else for.
  std::vector<NearMiss> offers_;
};

}  // namespace

bool Shrinker::offer(Text input) {
  const std::optional<bool> passes = was_ended_ ? std::nullopt : still_shows_(input);
  was_ended_ = !passes.has_value();
  if (passes == true) best_ = std::move(input);
  return passes == true;
}

void Shrinker::cut_forwards(std::size_t size, std::size_t stride) {
  for (std::size_t at = 0; at + size <= best_.size() && !was_ended_;) {
    if (!offer(Text(best_).erase(at, size))) at += stride;
  }
}

void Shrinker::cut_backwards(std::size_t size) {
  for (std::size_t end = best_.size(); end >= size && !was_ended_; end -= size)
    offer(Text(best_).erase(end - size, size));
}

void Shrinker::respell(const std::function<Text(Symbol)>& plainer) {
  for (std::size_t at = 0; at < best_.size(); ++at) {
    for (const Symbol c : plainer(best_[at])) {
      if (offer(Text(best_).replace(at, 1, 1, c))) break;
    }
  }
}

Text shortened(Text text, std::size_t tries,
               const std::function<bool(const Text&)>& is_still_good) {
  constexpr std::size_t kPieces = 4;
  const std::size_t largest = std::max<std::size_t>(text.size() / kPieces, 1);
  Shrinker shrinker(std::move(text), [&](const Text& shorter) {
    return tries-- > 0 ? std::optional(is_still_good(shorter)) : std::nullopt;
  });
  for (std::size_t size = largest; size > 0; size /= 2) shrinker.cut_backwards(size);
  return shrinker.best();
}

Shrinker shrink_along_tree(Generator& generator, NearMiss start, StillShows still_shows) {
  const std::optional<bool> is_accepted = generator.judge().accepts(start.input);
  std::set<Text> offered{start.input};
  Shrinker shrinker(start.input, std::move(still_shows));
  std::vector<NearMiss> edits = TreeEdits(generator, std::move(start)).list();
  while (!edits.empty() && !shrinker.was_ended()) {
    NearMiss edit = std::move(edits.back());
    edits.pop_back();
    if (is_accepted == true) edit.accepted = edit.input;
    if (offered.insert(edit.input).second && generator.judge().accepts(edit.input) == is_accepted &&
        shrinker.offer(edit.input))
      edits = TreeEdits(generator, std::move(edit)).list();
  }
  return shrinker;
}

}  // namespace lpeg
