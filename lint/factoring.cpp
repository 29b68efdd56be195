// `a x / b / a y / a` becomes `a (x / y)? / b`.
#include <algorithm>

#include "engine/dialects/table.h"
#include "lint/lists.h"
#include "lint/proposals.h"

namespace lpeg {
namespace {

class Factoring {
 public:
  Factoring(const Draft& draft, const WrittenList& choice)
      : draft_(draft), choice_(choice), syntax_(dialect_named(draft.traits.engine.dialect).syntax) {
    for (const Span alternative : choice.items) {
      // Of the sequences that begin there, the outermost is recorded last.
      const auto own =
          std::find_if(draft.lists.rbegin(), draft.lists.rend(), [&](const WrittenList& list) {
            return list.kind == NodeKind::sequence && list.span.begin == alternative.begin &&
                   list.span.end <= alternative.end;
          });
      items_.push_back(own == draft.lists.rend() ? std::vector{alternative} : own->items);
    }
  }

  /// For the alternatives that begin as that one does.
  void propose_for(std::size_t member, std::vector<Proposal>& proposals) const {
    std::vector<std::size_t> group;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      if (shared_items(member, i) > 0) group.push_back(i);
    }
    if (group.size() < 2) return;
    std::size_t shared = items_[member].size();
    for (const std::size_t other : group) shared = std::min(shared, shared_items(member, other));
    const Span head{items_[group[0]].front().begin, items_[group[0]][shared - 1].end};
    for (const Text& text : texts_for(group, head, shared)) {
      Proposal proposal{"parse " + displayable(encode(first_line(head))) + " once",
                        {{choice_.items[group[0]], text}},
                        Proposal::Aim::same_text};
      for (const std::size_t other : std::span(group).subspan(1))
        std::ranges::move(without_item(draft_, choice_, other), std::back_inserter(proposal.edits));
      if (std::ranges::count(proposals, proposal.edits, &Proposal::edits) == 0)
        proposals.push_back(std::move(proposal));
    }
  }

 private:
  Text slice(Span span) const { return Text(draft_.source->text(span)); }
  Text first_line(Span span) const { return slice(span).substr(0, slice(span).find('\n')); }
  Text squeezed(Span span) const {
    Text text = slice(span);
    std::erase_if(text, [](Symbol c) { return c == ' ' || c == '\n' || c == '\t'; });
    return text;
  }

  std::size_t shared_items(std::size_t a, std::size_t b) const {
    const auto same = [&](Span left, Span right) { return squeezed(left) == squeezed(right); };
    return static_cast<std::size_t>(std::ranges::mismatch(items_[a], items_[b], same).in1 -
                                    items_[a].begin());
  }

  /// In Peggy, with the white space before it. In other dialects an action is an item.
  Span action_of(std::size_t i) const { return {items_[i].back().end, choice_.items[i].end}; }

  bool has_label(Span item) const {
    const Text text = squeezed(item);
    const auto end = std::ranges::find_if(
        text, [](Symbol c) { return !is_word(c) && c != '$' && c != '@' && c < 0x80; });
    return end != text.end() && *end == ':';
  }

  /// Whether it gives the same value when its sequence has lost the shared start.
  bool can_go_inside(Span action) const {
    const Text code = squeezed(action);
    return !code.empty() &&
           std::ranges::none_of(std::array<TextView, 6>{U"text(", U"location(", U"range(",
                                                        U"offset(", U"error(", U"expected("},
                                [&](TextView call) { return code.find(call) != Text::npos; });
  }

  std::vector<Text> texts_for(const std::vector<std::size_t>& group, Span head,
                              std::size_t shared) const {
    // Outside the new brackets, an action could not see the labels inside them.
    const bool has_one_action = std::ranges::all_of(group, [&](std::size_t i) {
      const Text action = squeezed(action_of(i));
      return action == squeezed(action_of(group[0])) &&
             (action.empty() || std::ranges::none_of(std::span(items_[i]).subspan(shared),
                                                     [&](Span item) { return has_label(item); }));
    });
    if (!has_one_action &&
        !std::ranges::all_of(group, [&](std::size_t i) { return can_go_inside(action_of(i)); }))
      return {};
    std::vector<Text> tails;
    for (const std::size_t i : group) {
      const Text items =
          shared < items_[i].size() ? slice({items_[i][shared].begin, items_[i].back().end}) : U"";
      tails.push_back(has_one_action ? items
                                     : (items.empty() ? U"\"\"" : items) + slice(action_of(i)));
    }
    const bool is_optional = tails.back().empty();
    if (is_optional) tails.pop_back();
    Text rest;
    for (const Text& tail : tails) {
      if (tail.empty()) return {};  // Those after it are dead.
      rest += (rest.empty() ? U"" : decode(syntax_.choice).text) + tail;
    }
    const bool is_name = std::ranges::all_of(rest, is_word);
    rest = (is_name ? rest : U'(' + rest + U')') + (is_optional ? U"?" : U"");
    const Text start = slice(head) + decode(syntax_.sequence).text;
    if (!has_one_action) return {start + U'@' + rest};
    return {start + rest + slice(action_of(group[0]))};
  }

  const Draft& draft_;
  const WrittenList& choice_;
  const Syntax& syntax_;
  std::vector<std::vector<Span>> items_;  // Of each alternative.
};

}  // namespace

std::vector<Proposal> propose_factoring(const Draft& draft, const std::vector<Span>& branches) {
  const WrittenList* choice = choice_around(draft, {branches.front().begin, branches.back().end});
  if (choice == nullptr) return {};
  const Factoring factoring(draft, *choice);
  std::vector<Proposal> proposals;
  for (const Span branch : branches) {
    if (const std::optional<std::size_t> item = item_at(*choice, branch))
      factoring.propose_for(*item, proposals);
  }
  return proposals;
}

}  // namespace lpeg
