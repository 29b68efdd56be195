// What peg and leg cannot read, and the calls that the C which they write cannot be linked with.
#include "engine/dialects/common/refusals.h"

#include "engine/dialects/peg_leg/passes.h"

namespace lpeg {

void add_peg_leg_refusals(Draft& draft, bool is_leg) {
  refuse_undefined_rules(draft);
  refuse_stacked_operators(draft);
  refuse_escapes(draft, [&](TextView rest, bool /*is_in_class*/) {
    return rest.find_first_of(U"abefnrtv'\"[]\\-01234567") == 0 ||
           (is_leg && rest.starts_with('x'));
  });
  for (const WrittenList& list : draft.lists) {
    if (is_leg && list.items.empty())
      draft.refusals.push_back({list.span, "this alternative is empty", "write \"\" for it"});
  }
  const Span last = draft.comments.empty() ? Span() : draft.comments.rbegin()->first;
  if (last.end > 0 && last.end == draft.source->part_at(last.begin).span.end)
    draft.refusals.push_back({last, "the file ends in this comment", "add a line break"});
}

}  // namespace lpeg
