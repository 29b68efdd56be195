#include "lint/edits.h"

#include <algorithm>

#include "engine/unicode/unicode.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

/// An item that is not the first, with the sign before it.
class Entry {
 public:
  Entry(const Draft& draft, const WrittenList& list, std::size_t index)
      : comments_(draft.comments),
        source_(*draft.source),
        previous_(list.items[index - 1].span),
        sign_(list.items[index].sign),
        item_(list.items[index].span),
        next_token_(list.items[index].next) {}

  std::vector<Edit> removal() const {
    if (!is_tight()) return {{{before_sign(), sign_.end}, {}}, {item_, {}}};
    if (!starts_line()) return {{{before_sign(), item_.end}, {}}};
    const std::uint32_t end = after_spaces(item_.end);
    if (is_line_end(end)) return {{{before_sign() - 1, end}, {}}};
    return {{{sign_.begin, end}, {}}};
  }

  /// Puts it before the item that begins at `place`.
  std::vector<Edit> move_to(std::uint32_t place) const {
    std::vector<Edit> edits = removal();
    edits.push_back({{place, place}, slice(item_) + separator()});
    return edits;
  }

 private:
  /// What stands between it and the item before it, without comments.
  Text separator() const {
    if (starts_line() && is_tight()) return slice({before_sign() - 1, item_.begin});
    const Span between{previous_.end, item_.begin};
    return has_comment(between) ? U' ' + slice(sign_) + U' ' : slice(between);
  }

  Text slice(Span span) const { return Text(source_.text(span)); }
  std::uint32_t line_start(std::uint32_t at) const {
    return at + 1 - static_cast<std::uint32_t>(source_.position(at).column);
  }
  std::uint32_t line_end(std::uint32_t at) const {
    return line_start(at) + static_cast<std::uint32_t>(source_.line(at).size());
  }
  bool is_line_end(std::uint32_t at) const { return at == line_end(at); }
  bool starts_line() const { return before_sign() == line_start(sign_.begin); }

  /// From a place after the item, to the next token or comment, or to the end of the line.
  std::uint32_t after_spaces(std::uint32_t at) const {
    const auto next = comments_.lower_bound({at, 0});
    return std::min(
        {next_token_, line_end(at), next == comments_.end() ? next_token_ : next->first.begin});
  }
  /// Where the spaces before the sign begin.
  std::uint32_t before_sign() const {
    const auto next = comments_.lower_bound(sign_);
    return std::max({previous_.end, line_start(sign_.begin),
                     next == comments_.begin() ? 0 : std::prev(next)->first.end});
  }
  bool has_comment(Span span) const {
    const auto next = comments_.lower_bound({span.begin, 0});
    return next != comments_.end() && next->first.begin < span.end;
  }
  bool is_tight() const { return !has_comment({sign_.end, item_.begin}); }

  const std::map<Span, Span>& comments_;
  const Source& source_;
  Span previous_;
  Span sign_;
  Span item_;
  std::uint32_t next_token_;
};

/// An item, and the places of the comments that belong to it. A place may be empty.
struct Commented {
  Span core;                    ///< With the comments beside it on its line.
  std::optional<Span> above{};  ///< Whole lines, if it begins one.
  std::optional<Span> after{};  ///< The end of its line, if it has that line to itself.

  Commented(const Draft& draft, const WrittenList& list, std::size_t index)
      : core(list.items[index].span) {
    const Source& source = *draft.source;
    const auto line_start = [&](std::uint32_t at) {
      return at + 1 - static_cast<std::uint32_t>(source.position(at).column);
    };
    const auto is_blank_text = [&](Span span) {
      return std::ranges::all_of(source.text(span), is_blank);
    };
    const std::uint32_t first = line_start(core.begin);
    const auto last =
        static_cast<std::uint32_t>(line_start(core.end) + source.line(core.end).size());
    auto before = draft.comments.lower_bound({core.begin, 0});
    for (; before != draft.comments.begin(); --before) {
      const Span comment = std::prev(before)->first;
      if (comment.begin < first || !is_blank_text({comment.end, core.begin})) break;
      core.begin = comment.begin;
    }
    Span end{last, last};
    for (auto next = draft.comments.lower_bound({core.end, 0});
         next != draft.comments.end() && next->first.end <= last; ++next) {
      const auto& [comment, token] = *next;
      if (is_blank_text({comment.end, last})) {
        end.begin = std::max(token.end, core.end);
      } else if (is_blank_text({core.end, comment.begin})) {
        core.end = comment.end;
      }
    }
    const bool begins_line = index > 0
                                 ? list.items[index - 1].span.end < first
                                 : std::ranges::none_of(source.text({first, core.begin}), is_word);
    const bool ends_line =
        index + 1 == list.items.size() || list.items[index + 1].span.begin > last;
    if (ends_line && (begins_line || index == 0)) after = end;
    if (!begins_line) return;
    above = {first, first};
    for (; before != draft.comments.begin(); --before) {
      const Span comment = std::prev(before)->first;
      if (comment.end > above->begin || !is_blank_text({comment.end, above->begin}) ||
          !is_blank_text({line_start(comment.begin), comment.begin}))
        break;
      above->begin = line_start(comment.begin);
    }
  }
};

/// Has the items from `first` to `last` change places, so that the last comes first, each with its
/// comments. Empty if none has any.
std::vector<Edit> rotated(const Draft& draft, const WrittenList& list, std::size_t first,
                          std::size_t last) {
  const auto text = [&](std::optional<Span> span) {
    return Text(draft.source->text(span.value_or(Span())));
  };
  std::vector<Edit> edits;
  bool has_comments = false;
  for (std::size_t i = first; i <= last; ++i) {
    const Commented place(draft, list, i);
    const Commented from(draft, list, i == first ? last : i - 1);
    has_comments = has_comments || place.core != list.items[i].span || !text(place.above).empty() ||
                   !text(place.after).empty();
    // A comment that has no place there stands before the item, on a line of its own.
    Text homeless = place.above ? U"" : text(from.above);
    if (!place.after && !text(from.after).empty()) homeless += text(from.after) + U'\n';
    if (!homeless.empty()) {
      homeless.erase(0, homeless.find_first_not_of(U" \t"));
      homeless.append(draft.source->position(place.core.begin).column - 1, ' ');
    }
    if (place.above) edits.push_back({*place.above, text(from.above)});
    edits.push_back({place.core, homeless + text(from.core)});
    if (place.after) edits.push_back({*place.after, text(from.after)});
  }
  std::erase_if(edits,
                [&](const Edit& edit) { return !has_comments || edit.text == text(edit.span); });
  return edits;
}

}  // namespace

const WrittenList* choice_around(const Draft& draft, Span span) {
  const auto found = std::ranges::find_if(draft.lists, [&](const WrittenList& list) {
    return list.kind == NodeKind::choice && list.items.size() > 1 &&
           list.span.begin <= span.begin && span.end <= list.span.end;
  });
  return found == draft.lists.end() ? nullptr : &*found;
}

std::optional<std::size_t> item_at(const WrittenList& list, Span span) {
  const auto found = std::ranges::find_if(list.items, [&](const WrittenItem& item) {
    return item.span.begin <= span.begin && span.begin <= item.span.end;
  });
  if (found == list.items.end()) return std::nullopt;
  return found - list.items.begin();
}

std::vector<Edit> without_item(const Draft& draft, const WrittenList& list, std::size_t item) {
  return Entry(draft, list, item).removal();
}

std::vector<Edit> wrapped(Span span, Tightness tightness,
                          const std::function<Phrase(const Phrase&)>& write) {
  const Text text = decode(write({"…", tightness}).text).text;
  const std::size_t hole = text.find(U'…');
  std::vector<Edit> edits{{{span.begin, span.begin}, text.substr(0, hole)},
                          {{span.end, span.end}, text.substr(hole + 1)}};
  std::erase_if(edits, [](const Edit& edit) { return edit.text.empty(); });
  return edits;
}

Edit made_atomic(const Document& document, const DraftRule& rule) {
  return {{rule.modifier_at, rule.modifier_at},
          decode(document.printer().modifier(Atomicity::atomic)).text};
}

std::vector<Proposal> move_up(const Document& document, const Finding& finding) {
  const Draft& draft = document.syntax();
  const WrittenList* list = choice_around(draft, finding.list.value());
  if (list == nullptr || finding.related.empty()) return {};
  const std::size_t item = item_at(*list, finding.span).value_or(0);
  const std::size_t winner = item_at(*list, finding.related.front()).value_or(item);
  if (winner >= item) return {};
  std::vector<Edit> edits = rotated(draft, *list, winner, item);
  if (edits.empty()) edits = Entry(draft, *list, item).move_to(list->items[winner].span.begin);
  return {{"move " + as_written(document.grammar(), finding.span) + " before " +
               as_written(document.grammar(), finding.related.front()),
           std::move(edits), finding.harm ? Proposal::Aim::no_harm : Proposal::Aim::more_text}};
}

}  // namespace lpeg
