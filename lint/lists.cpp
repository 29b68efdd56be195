#include "lint/lists.h"

#include <algorithm>

namespace lpeg {
namespace {

constexpr TextView kSpaces = U" \t";

/// An item that is not the first, with the sign before it.
class Entry {
 public:
  Entry(const Draft& draft, const WrittenList& list, std::size_t index)
      : draft_(draft),
        text_(draft.source->text()),
        previous_(list.items[index - 1]),
        sign_(list.signs[index - 1]),
        item_(list.items[index]) {}

  /// The comment that ends its line, if it has lines of its own.
  std::optional<Span> comment() const {
    const auto next = draft_.comments.lower_bound({item_.end, 0});
    const bool ends_line = next != draft_.comments.end() &&
                           next->begin == after_spaces(item_.end) &&
                           is_line_end(after_spaces(next->end));
    return starts_line() && is_tight() && ends_line ? std::optional(*next) : std::nullopt;
  }

  std::vector<Edit> removal(bool with_comment) const {
    if (!is_tight()) return {{{before_spaces(sign_.begin), sign_.end}, {}}, {item_, {}}};
    if (!starts_line()) return {{{before_spaces(sign_.begin), item_.end}, {}}};
    const std::uint32_t end = after_spaces(with_comment && comment() ? comment()->end : item_.end);
    if (is_line_end(end)) return {{{before_spaces(sign_.begin) - 1, end}, {}}};
    return {{{sign_.begin, end}, {}}};
  }

  /// What stands between it and the item before it, without comments.
  Text separator() const {
    if (starts_line() && is_tight())
      return Text(slice({before_spaces(sign_.begin) - 1, item_.begin}));
    const Span between{previous_.end, item_.begin};
    return has_comment(between) ? U' ' + Text(slice(sign_)) + U' ' : Text(slice(between));
  }

  TextView slice(Span span) const { return draft_.source->text(span); }

 private:
  std::uint32_t after_spaces(std::uint32_t at) const {
    return static_cast<std::uint32_t>(std::min(text_.find_first_not_of(kSpaces, at), text_.size()));
  }
  std::uint32_t before_spaces(std::uint32_t at) const {
    return static_cast<std::uint32_t>(text_.find_last_not_of(kSpaces, at - 1) + 1);
  }
  bool is_line_end(std::uint32_t at) const { return at == text_.size() || text_[at] == '\n'; }
  bool starts_line() const { return text_[before_spaces(sign_.begin) - 1] == '\n'; }
  bool has_comment(Span span) const {
    const auto next = draft_.comments.lower_bound({span.begin, 0});
    return next != draft_.comments.end() && next->begin < span.end;
  }
  bool is_tight() const { return !has_comment({sign_.end, item_.begin}); }

  const Draft& draft_;
  TextView text_;
  Span previous_;
  Span sign_;
  Span item_;
};

}  // namespace

const WrittenList* choice_around(const Draft& draft, Span span) {
  const auto found = std::ranges::find_if(draft.lists, [&](const WrittenList& list) {
    return list.kind == NodeKind::choice && list.items.size() > 1 &&
           list.span.begin <= span.begin && span.end <= list.span.end;
  });
  return found == draft.lists.end() ? nullptr : &*found;
}

std::optional<std::size_t> item_at(const WrittenList& list, Span span) {
  const auto found = std::ranges::find_if(
      list.items, [&](Span item) { return item.begin <= span.begin && span.begin <= item.end; });
  if (found == list.items.end()) return std::nullopt;
  return found - list.items.begin();
}

std::vector<Edit> without_item(const Draft& draft, const WrittenList& list, std::size_t item) {
  return Entry(draft, list, item).removal(/*with_comment=*/false);
}

std::vector<Edit> with_item_moved_up(const Draft& draft, const WrittenList& list, std::size_t item,
                                     std::size_t before) {
  const Entry entry(draft, list, item);
  std::vector<Edit> edits = entry.removal(/*with_comment=*/true);
  const Span moved{list.items[item].begin, entry.comment().value_or(list.items[item]).end};
  const std::uint32_t place = list.items[before].begin;
  edits.push_back({{place, place}, Text(entry.slice(moved)) + entry.separator()});
  return edits;
}

}  // namespace lpeg
