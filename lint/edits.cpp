#include "lint/edits.h"

#include <algorithm>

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

  /// The comment that ends its line, if it has lines of its own.
  std::optional<Span> comment() const {
    const auto next = comments_.lower_bound({item_.end, 0});
    const bool ends_line = next != comments_.end() &&
                           next->first.begin == after_spaces(item_.end) &&
                           is_line_end(after_spaces(next->first.end));
    return starts_line() && is_tight() && ends_line ? std::optional(next->first) : std::nullopt;
  }

  std::vector<Edit> removal(bool with_comment) const {
    if (!is_tight()) return {{{before_sign(), sign_.end}, {}}, {item_, {}}};
    if (!starts_line()) return {{{before_sign(), item_.end}, {}}};
    const std::uint32_t end = after_spaces(with_comment && comment() ? comment()->end : item_.end);
    if (is_line_end(end)) return {{{before_sign() - 1, end}, {}}};
    return {{{sign_.begin, end}, {}}};
  }

  /// Puts it before the item that begins at `place`. A comment at the end of its line goes with it.
  std::vector<Edit> move_to(std::uint32_t place) const {
    std::vector<Edit> edits = removal(/*with_comment=*/true);
    edits.push_back(
        {{place, place}, slice({item_.begin, comment().value_or(item_).end}) + separator()});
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
  return Entry(draft, list, item).removal(/*with_comment=*/false);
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

std::vector<Proposal> move_up_or_remove(const Document& document, const Finding& finding) {
  using Aim = Proposal::Aim;
  const Grammar& grammar = document.grammar();
  const Draft& draft = document.syntax();
  const WrittenList* list = choice_around(draft, finding.list.value());
  const std::size_t item = list != nullptr ? item_at(*list, finding.span).value_or(0) : 0;
  if (item == 0) return {};
  std::vector<Proposal> proposals;
  const std::string name = as_written(grammar, finding.span);
  if (const std::size_t winner =
          finding.related.empty() ? item : item_at(*list, finding.related.front()).value_or(item);
      winner < item) {
    proposals.push_back({"move " + name + " before " + as_written(grammar, finding.related.front()),
                         Entry(draft, *list, item).move_to(list->items[winner].span.begin),
                         finding.harm ? Aim::no_harm : Aim::more_text});
  }
  // Where it does harm, to remove it would only hide that.
  if (!finding.harm)
    proposals.push_back({"remove " + name, without_item(draft, *list, item), Aim::same_trees});
  return proposals;
}

}  // namespace lpeg
