#include "lint/boundaries.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/dialects/table.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

class Boundaries {
 public:
  Boundaries(const Grammar& grammar, ExprId letter)
      : grammar_(grammar),
        source_(grammar.source()),
        syntax_(dialect_of(grammar).syntax),
        letter_(as_operand_text(grammar, letter)) {
    if (!grammar.traits().engine.dialect.empty())
      draft_ = read_like(grammar, grammar.shared_source());
  }

  Boundary for_all(const std::vector<Span>& keywords) {
    const Skipping skipping = draft_ ? draft_->skipping : Skipping::nowhere;
    if (skipping == Skipping::after_tokens && !draft_->word) {
      const Text rule = U"%word <- " + letter_ + U'+';
      return {"add the rule " + shown(rule), {at_end(keywords.front(), rule)}};
    }
    std::vector<std::string> advice;
    advice.reserve(keywords.size());
    for (const Span keyword : keywords) {
      const bool skips =
          skipping == Skipping::between_items && draft_->rule_at(keyword).spacing != Spacing::never;
      advice.push_back(skips ? where_pest_skips(keyword) : in_place(keyword));
    }
    return {advice.front(), {edits_.begin(), edits_.end()}};
  }

 private:
  static std::string shown(TextView text) { return displayable(encode(text)); }
  Text guarded(Span keyword) const {
    return Text(source_.text(keyword)) + decode(syntax_.sequence).text + U'!' + letter_;
  }

  Edit at_end(Span keyword, const Text& rule) const {
    const Span file = source_.part_at(keyword.begin).span;
    return {{file.end, file.end},
            (source_.text(file).ends_with('\n') ? U"" : U"\n") + rule + U'\n'};
  }

  /// In brackets if an operator or a label stands beside the keyword.
  std::string replace(Span keyword, const Text& text) {
    const std::size_t before = source_.text().find_last_not_of(U" \t\n", keyword.begin - 1);
    const std::size_t after = source_.text().find_first_not_of(U" \t", keyword.end);
    const auto is_among = [&](std::size_t at, TextView signs) {
      return at != TextView::npos && signs.find(source_.text()[at]) != TextView::npos;
    };
    const bool is_bound =
        is_among(before, U"!&$") || is_among(after, syntax_.has_brackets ? U"?*+" : U"?*+{");
    const Text whole = is_bound ? U'(' + text + U')' : text;
    edits_.insert({keyword, whole});
    return "write " + shown(whole);
  }

  std::string in_place(Span keyword) {
    if (draft_ && draft_->skipping == Skipping::after_tokens)
      return replace(keyword, U"< " + guarded(keyword) + U" >");
    // The value of a sequence would be an array.
    const bool has_values = grammar_.traits().trees == TreeKind::values;
    return replace(keyword, has_values ? U"$(" + guarded(keyword) + U')' : guarded(keyword));
  }

  /// A test after `~` would look past the white space. So it has to stand in an atomic rule.
  std::string where_pest_skips(Span keyword) {
    const DraftRule& rule = draft_->rule_at(keyword);
    const bool is_all_literals = std::ranges::all_of(draft_->subtree(rule.body), [&](NodeId id) {
      return draft_->nodes[id].kind == NodeKind::literal ||
             draft_->nodes[id].kind == NodeKind::choice;
    });
    if (is_all_literals && rule.modifier == 0) {
      const auto brace = static_cast<std::uint32_t>(source_.text().find('{', rule.span.end));
      edits_.insert({{brace, brace}, U"@"});
      return in_place(keyword) + ", and @{ … } for the rule's braces";
    }
    // A rule under a lookahead makes no pair.
    Text name;
    std::ranges::copy_if(source_.text(keyword), std::back_inserter(name), is_word);
    name += U"_word";
    while (draft_->defines(encode(name))) name += '_';
    const Text helper = name + U" = @{ " + guarded(keyword) + U" }";
    if (helpers_.insert(name).second) edits_.insert(at_end(keyword, helper));
    return replace(keyword, U'&' + name + U" ~ " + Text(source_.text(keyword))) +
           ", and add the rule " + shown(helper);
  }

  const Grammar& grammar_;
  const Source& source_;
  const Syntax& syntax_;
  Text letter_;
  std::optional<Draft> draft_;
  std::set<Edit> edits_;
  std::set<Text> helpers_;
};

}  // namespace

Boundary add_boundaries(const Grammar& grammar, const std::vector<Span>& keywords, ExprId letter) {
  return Boundaries(grammar, letter).for_all(keywords);
}

}  // namespace lpeg
