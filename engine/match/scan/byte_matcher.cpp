#include "engine/match/scan/byte_matcher.h"

#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "engine/dfa/determinize.h"
#include "engine/dfa/minimize.h"

namespace lpeg {

void ByteMatcher::feed(Cursor& cursor, const Byte* at, const Byte* end) const {
  constexpr std::ptrdiff_t kLongestWalk = 1024;
  const Place none{nullptr, 0};
  Place place{at, cursor.state};
  Place mark = none;
  // A sprint does not keep the mark. These are where the first sprint since the last known mark
  // began, and a place not far back in the latest.
  Place origin = none;
  Place recent = none;
  bool ascii_so_far = true;
  for (std::ptrdiff_t stretch = Sprint::kBlock;
       place.state < dfa_.first_final && place.at != end;) {
    const Place from = place;
    place = sprint_.run(dfa_, place, end, recent, ascii_so_far);
    if (origin.at == nullptr && place.at != from.at) origin = from;
    stretch = place.at == from.at ? std::min(2 * stretch, kLongestWalk) : Sprint::kBlock;
    const Byte* known = mark.at;
    walk(place, stretch + 1, end, mark);
    if (mark.at != known) origin = recent = none;
  }

  const ByteDfa::Row& last = dfa_.row(place.state);
  if (origin.at != nullptr && (last.has_candidate || last.stop == ByteDfa::Stop::at_mark)) {
    const Byte* known = mark.at;
    if (recent.at != nullptr) walk(recent, place.at - recent.at, place.at, mark);
    if (mark.at == known) walk(origin, place.at - origin.at, place.at, mark);
  }
  if (mark.at != nullptr)
    cursor.mark =
        cursor.offset + static_cast<std::size_t>(mark.at - at) - dfa_.row(mark.state).back;
  cursor.offset += static_cast<std::size_t>(place.at - at);
  cursor.state = place.state;
}

std::optional<ByteMatcher> try_byte_matcher(Terms& terms, TermId term, Budget& budget) {
  try {
    Bfa bfa = build_bfa(terms, {term}, Mode::consume, budget);
    BddBackend backend(bfa, budget);
    LazyDfa lazy(bfa, backend, budget);
    const Dfa dfa = determinize(lazy, bfa.initial.front(), budget);
    std::optional<ByteDfa> bytes =
        make_byte_dfa(quotient(dfa, hopcroft(dfa, budget), budget), budget);
    return bytes ? std::optional<ByteMatcher>(std::move(*bytes)) : std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

}  // namespace lpeg
