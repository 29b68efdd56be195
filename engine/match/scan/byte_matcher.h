// Matches with a ByteDfa: by its table at the start and the end, and by sprints in between.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <string_view>
#include <utility>

#include "engine/bfa/terms.h"
#include "engine/match/scan/sprint.h"

namespace lpeg {

/// A length in bytes, or one of these two.
using ByteLength = std::size_t;
constexpr ByteLength kFailed = std::numeric_limits<ByteLength>::max();
/// The matcher had to read something that is not UTF-8.
constexpr ByteLength kInvalidText = kFailed - 1;

inline const Byte* bytes_of(std::string_view text) {
  return reinterpret_cast<const Byte*>(text.data());
}

class ByteMatcher {
 public:
  /// A match in progress. Offsets count from the start of the input.
  struct Cursor {
    ByteDfa::State state;
    std::size_t offset = 0;
    std::size_t mark = 0;
  };

  explicit ByteMatcher(ByteDfa dfa) : dfa_(std::move(dfa)), sprint_(dfa_) {}

  /// Short matches end within this function, which is small enough to inline.
  ByteLength match(const Byte* begin, const Byte* end) const {
    Place place{begin, dfa_.start};
    Place mark = place;
    walk(place, lead(), end, mark);
    Cursor cursor{place.state, static_cast<std::size_t>(place.at - begin),
                  static_cast<std::size_t>(mark.at - begin)};
    if (place.at != end && !is_finished(cursor)) {
      cursor.mark -= dfa_.row(mark.state).back;
      feed(cursor, place.at, end);
    } else if (dfa_.row(place.state).stop == ByteDfa::Stop::at_mark) {
      return cursor.mark - dfa_.row(mark.state).back;
    }
    return result(cursor);
  }
  ByteLength match(std::string_view text) const {
    return match(bytes_of(text), bytes_of(text) + text.size());
  }

  Cursor start() const { return {dfa_.start}; }
  /// Reads the next piece of the input, or as much of it as the result depends on.
  void feed(Cursor& cursor, const Byte* at, const Byte* end) const;
  bool is_finished(const Cursor& cursor) const { return cursor.state >= dfa_.first_final; }

  /// The result, if the match is finished or the input ends here.
  ByteLength result(const Cursor& cursor) const {
    const ByteDfa::Row& row = dfa_.row(cursor.state);
    if (row.stop == ByteDfa::Stop::back)
      return cursor.offset - (is_finished(cursor) ? row.back : 0);
    if (row.stop == ByteDfa::Stop::at_mark) return cursor.mark;
    return row.stop == ByteDfa::Stop::none ? kFailed : kInvalidText;
  }

 private:
  /// How far the table goes before a sprint. With marks, a short sprint has to be walked again.
  std::ptrdiff_t lead() const {
    return Sprint::kBlock * (dfa_.first_marking == dfa_.first_run ? 1 : 3);
  }

  /// By the table, until the match ends, `end` comes, or it has taken about `steps` bytes outside
  /// runs. `mark` is the last marking state met.
  void walk(Place& place, std::ptrdiff_t steps, const Byte* end, Place& mark) const {
    const ByteDfa::State* table = dfa_.table.data();
    const std::size_t first_marking = dfa_.first_marking;
    const std::size_t first_run = dfa_.first_run;
    const Byte* at = place.at;
    const Byte* limit = at + std::min(steps, end - at);
    std::size_t state = place.state;
    const Byte* marked_at = mark.at;
    std::size_t marked = mark.state;
    std::size_t first_to_leave = first_run;
    while (state < dfa_.first_final && at != limit) {
      if (state >= first_to_leave) {
        const Byte* from = at;
        if (end - at >= kSkipWidth)
          at = skip_(at, end, dfa_.runs[(state - first_run) >> dfa_.row_shift]);
        limit += std::min(at - from, end - limit);
        if (at == limit) break;
        // Near the end, and in text that is not ASCII, steps are faster.
        if (end - at < kSkipWidth || *at >= 0x80) first_to_leave = dfa_.first_final;
      }
      do {
        state = (table + dfa_.classes[*at++])[state];
        // Without a branch, which would be a matter of chance.
        const bool marks = state - first_marking < first_run - first_marking;
        marked_at = marks ? at : marked_at;
        marked = marks ? state : marked;
      } while (state < first_to_leave && at != limit);
    }
    place = {at, static_cast<ByteDfa::State>(state)};
    mark = {marked_at, static_cast<ByteDfa::State>(marked)};
  }

  ByteDfa dfa_;
  Sprint sprint_;
  SkipMembers skip_ = choose_skip();
};

/// For a regular term. Nothing if it does not fit the budget, or needs more than one candidate.
std::optional<ByteMatcher> try_byte_matcher(Terms& terms, TermId term, Budget& budget);

}  // namespace lpeg
