#include "engine/dialects/pest/reader.h"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "engine/dialects/common/refusals.h"
#include "engine/dialects/common/token_reader.h"
#include "engine/dialects/pest/passes.h"
#include "engine/dialects/pest/releases.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

class PestReader final : TokenReader {
 public:
  explicit PestReader(const ToRead& given) : TokenReader(given), rewrites_(given.rewrites) {}

  Draft read() && {
    read_rules();
    check_doc_comments();
    pest::validate(draft_);
    pest::shape_pairs(draft_);
    if (!engine().as_written) {
      pest::mark_unmodelled_stack(draft_);
      optimize_as_pest(draft_, rewrites_);
    }
    add_pest_builtins(draft_);
    refuse_undefined_rules(draft_);
    return std::move(draft_);
  }

 private:
  void refuse_before(const Version& release, Span span, std::string_view what, std::string advice) {
    if (engine().version < release)
      refuse(span, fmt::format("{} needs pest {}.{} or later", what, release[0], release[1]),
             std::move(advice));
  }

  /// `//!` may stand before all rules, and `///` between them.
  void check_doc_comments() {
    if (engine().version < pest::kDocComments) return;
    bool has_had_doc = false;
    for (const auto& [comment, before] : draft_.comments) {
      const TextView text = in_.source().text(comment);
      // Of the files that --with joins, any may come first.
      const SourcePart& part = in_.source().part_at(comment.begin);
      const std::uint32_t top = part.follows_directly ? 0 : part.span.begin;
      const bool is_on_top = before.end <= top;
      const char* cause = nullptr;
      if (text.starts_with(U"//!") && (!is_on_top || (has_had_doc && top == 0)))
        cause = "//! is for the grammar's documentation, which comes before all rules and all ///";
      if (text.starts_with(U"///") && !is_on_top && !rule_ends_.contains(before.end))
        cause = "/// is for a rule's documentation, and cannot stand inside a rule";
      if (text.starts_with(U"////") && engine().version < pest::kFourSlashes)
        cause = "a comment cannot begin with ////";
      if (cause != nullptr) refuse(comment, cause, "write // and a space");
      has_had_doc = has_had_doc || text.starts_with(U"///");
    }
  }

  bool is_space(Symbol blank) const override {
    return blank == ' ' || blank == '\t' || blank == '\n';
  }

  bool skip_comment() override {
    const bool is_line = in_.at(U"//");
    if (!skip_c_comment(U"\n", /*nests=*/true)) return false;
    // In a file that does not end in a line break, the comment runs on into the next file.
    while (is_line && !in_.at_end()) {
      const SourcePart& next = in_.source().part_at(in_.offset() + 1);
      if (!next.follows_directly || next.span.begin != in_.offset() + 1) break;
      in_.take();
      in_.skip_line(U"\n");
    }
    return true;
  }

  /// pest takes `{3,2}` for `{2}`.
  Count bounds(std::uint32_t min, std::optional<std::uint32_t> max, Span span) override {
    if (max == 0U) refuse(span, "nothing can be repeated 0 times", "remove the expression");
    return TokenReader::bounds(std::min(min, max.value_or(min)), max, span);
  }

  std::string name(std::string_view expected) {
    if (!is_word(in_.peek()) || is_digit(in_.peek())) in_.fail_expected(expected);
    std::string text = encode(in_.take_while(is_word));
    end_token();
    return text;
  }

  std::optional<DraftRule> heading() override {
    const std::uint32_t begin = in_.offset();
    if (!is_word(in_.peek()) || is_digit(in_.peek())) return std::nullopt;
    const DraftRule rule{name({}), since(begin)};
    return in_.peek() == '=' ? std::optional(rule) : std::nullopt;
  }

  void rule() override {
    take_tokens();
    anchors_ = {};
    const std::uint32_t begin = in_.offset();
    DraftRule rule{name("a rule, as in name = { \"text\" }"), since(begin)};
    expect(U"=", "after the name of the rule");
    rule.modifier_at = in_.offset();
    if (in_.at_one_of(U"@$!_")) {
      rule.modifier = static_cast<char>(in_.take());
      end_token();
    }
    if (rule.modifier == '@' || rule.modifier == '$') rule.spacing = Spacing::never;
    if (rule.modifier == '!') rule.spacing = Spacing::always;
    if (rule.name == "WHITESPACE" || rule.name == "COMMENT") rule.spacing = Spacing::never;
    rule.body = enclosed(U"{", U"}");
    rule_ends_.insert(since(begin).end);
    rule.tokens = take_tokens();
    rule.anchors = anchors_;
    draft_.rules.push_back(std::move(rule));
  }

  NodeId enclosed(TextView opening, TextView closing) {
    const Scanner::Nested nested(in_);
    const std::uint32_t begin = in_.offset();
    expect(opening);
    const Span bar{in_.offset(), in_.offset() + 1};
    if (eat(U"|") && (opening == U"(" || engine().version < pest::kLeadingBar))
      refuse(bar,
             opening == U"(" ? "no | may follow a bracket" : "a leading | needs pest 2.2 or later",
             "remove it");
    const NodeId body = separated_list(NodeKind::choice, U"|", [&] {
      return separated_list(NodeKind::sequence, U"~", [&] { return term(); });
    });
    if (is_word(in_.peek()) || in_.at_one_of(U"\"'^("))
      in_.fail_expected("\"~\", \"|\" or " + quote(closing));
    expect_closing(closing, begin);
    return body;
  }

  NodeId term() {
    const std::uint32_t begin = in_.offset();
    if (!in_.eat('#')) return untagged();
    std::string tag = '#' + name("the name of a tag");
    expect(U"=", "after the tag");
    end_label();
    refuse_before(pest::kTags, since(begin), "a tag", "remove it");
    const NodeId item = untagged();
    if (pest::keeps_tags(engine()))
      return draft_.implied({NodeKind::sequence, since(begin), {item}, std::move(tag)});
    draft_.doubt =
        "this has tags, which need the feature grammar-extras; if your crate turns that on, give "
        "--dialect pest+extras";
    return item;
  }

  NodeId untagged() {
    const std::uint32_t begin = in_.offset();
    if (in_.at_one_of(U"!&")) {
      const Scanner::Nested nested(in_);
      const NodeKind kind = eat(U"!") ? NodeKind::not_predicate : NodeKind::and_predicate;
      if (kind == NodeKind::and_predicate) eat(U"&");
      return wrap(kind, untagged(), begin);
    }
    NodeId body = primary();
    const bool has_own_plus = engine().extras && engine().version >= pest::kOwnPlus;
    for (Symbol sign = in_.peek();
         const std::optional<Count> count = sign == '{' ? braced_count() : sign_count();
         sign = in_.peek()) {
      body = wrap(NodeKind::repeat, body, begin, *count);
      draft_.nodes[body].is_unrolled = sign == '{' || (sign == '+' && !has_own_plus);
    }
    return body;
  }

  NodeId primary() {
    const std::uint32_t begin = in_.offset();
    if (in_.peek() == '(') return enclosed(U"(", U")");
    if (in_.peek() == '\'') {
      const Symbol first = character();
      expect(U"..",
             "after this character; single quotes are for ranges, and a string has double quotes");
      const Symbol last = character();
      // pest takes a range out of order, and it matches nothing.
      return draft_.add({.kind = NodeKind::set,
                         .span = since(begin),
                         .text = {first, last},
                         .set = first <= last ? SymbolSet{{first, last}} : SymbolSet()});
    }
    if (in_.at_one_of(U"^\"")) return literal();
    std::string callee = name("an expression");
    anchors_ = {anchors_.start || callee == "SOI", anchors_.end || callee == "EOI"};
    if (callee == "PUSH_LITERAL" && !engine().extras)
      in_.source().fail(since(begin),
                        "PUSH_LITERAL needs grammar-extras; if your crate turns that on, give "
                        "--dialect pest+extras");
    if (callee == "PUSH" || callee == "PUSH_LITERAL") return push(callee == "PUSH", begin);
    if (callee == "PEEK" && eat(U"[")) return rest_of_slice(begin);
    using Kind = Operation::Kind;
    static const std::map<std::string, Operation::Kind> of_stack{{"PEEK", Kind::peek},
                                                                 {"POP", Kind::pop},
                                                                 {"DROP", Kind::drop},
                                                                 {"PEEK_ALL", Kind::peek_all},
                                                                 {"POP_ALL", Kind::pop_all}};
    if (const auto found = of_stack.find(callee); found != of_stack.end())
      return draft_.add_operation({found->second}, since(begin));
    return draft_.add({.kind = NodeKind::call, .span = since(begin), .name = std::move(callee)});
  }

  NodeId push(bool matches, std::uint32_t begin) {
    const std::size_t departures = draft_.departures.size();
    const bool has_more_brackets = ahead([&] { return eat(U"(") && in_.peek() == '('; });
    const NodeId held = enclosed(U"(", U")");
    if (matches) return draft_.add_operation({Operation::Kind::push}, since(begin), {held});
    const Node& string = draft_.nodes[held];
    if (string.kind != NodeKind::literal || string.folding != nullptr || has_more_brackets)
      in_.source().fail(string.span, "PUSH_LITERAL takes a plain string");
    refuse_before(pest::kPushLiteral, since(begin), "PUSH_LITERAL", "use PUSH");
    const bool departs = draft_.departures.size() > departures && !engine().as_written;
    const Text text = draft_.nodes[departs ? draft_.departures.back().run : held].text;
    return draft_.add_operation({Operation::Kind::push_literal, text}, since(begin));
  }

  NodeId rest_of_slice(std::uint32_t begin) {
    const auto index = [&]() -> std::optional<std::int64_t> {
      const std::uint32_t start = in_.offset();
      const std::int64_t sign = eat(U"-") ? -1 : 1;
      const bool has_gap = in_.offset() > start + 1;
      const std::optional<std::uint32_t> value = number();
      if (!value && sign < 0) in_.fail_expected("a number");
      if (!value) return std::nullopt;
      if (has_gap || (sign < 0 && value == 0U) || !std::in_range<std::int32_t>(sign * *value))
        refuse(since(start), "it cannot read this index", "write a plain number, such as 0 or -1");
      return sign * *value;
    };
    Operation slice{.kind = Operation::Kind::peek_slice, .first = index().value_or(0)};
    expect(U"..");
    slice.last = index();
    expect(U"]");
    return draft_.add_operation(std::move(slice), since(begin));
  }

  NodeId literal() {
    const std::uint32_t begin = in_.offset();
    Node node{.kind = NodeKind::literal, .folding = eat(U"^") ? &CaseFolding::ascii() : nullptr};
    // pest takes the text of ^"…" to begin at its third symbol, whatever stands after the ^.
    const bool has_gap = in_.offset() > begin + 1;
    Text run = has_gap ? in_.source().as_saved({begin, in_.offset() + 1}).substr(2) : Text();
    const std::uint32_t opening = in_.offset();
    if (!in_.eat('"')) in_.fail_expected("a string");
    while (!eat(U"\"")) {
      if (in_.at_end()) in_.source().fail({opening, opening + 1}, "this string is never closed");
      const bool is_break = in_.peek() == '\n';
      node.text += symbol();
      run += is_break ? in_.source().as_saved({in_.offset() - 1, in_.offset()})
                      : Text(1, node.text.back());
    }
    node.span = since(begin);
    const NodeId written = draft_.add(node);
    if (std::exchange(node.text, run) == run) return written;
    draft_.departures.push_back(
        {written, draft_.add(node), node.span,
         has_gap ? "takes the quote after this ^ for a part of the text" : kKeepsCarriageReturn,
         has_gap ? "remove what stands between the ^ and the quote" : kWriteEscapes});
    return written;
  }

  Symbol character() {
    if (!in_.eat('\'') || in_.at_end()) in_.fail_expected("a character in single quotes");
    if (in_.peek() == '\'' && engine().version >= pest::kEscapedQuote)
      refuse({in_.offset(), in_.offset() + 1}, "this quote is not escaped", "write \\'");
    const Symbol c = symbol();
    expect(U"'", "after one character; a string has double quotes");
    return c;
  }

  Symbol symbol() {
    const std::uint32_t begin = in_.offset();
    if (!in_.eat('\\')) return in_.take();
    using namespace std::string_view_literals;
    const Symbol c = in_.take();
    if (const std::size_t i = U"\"\\'rnt0"sv.find(c); i != TextView::npos)
      return U"\"\\'\r\n\t\0"sv[i];
    std::optional<std::uint32_t> value;
    if (c == 'x') value = in_.number(16, 2, 2);
    if (c == 'u' && in_.eat('{')) value = in_.number(16, 1, 6);
    if (!value || (c == 'u' && !in_.eat('}'))) in_.fail_since(begin, "unknown escape");
    if (!SymbolSet::all(Alphabet::unicode).contains(*value))
      in_.fail_since(begin, "this is not a Unicode scalar value");
    if (c == 'u' && in_.offset() - begin == TextView(U"\\u{0}").size())
      refuse(in_.since(begin), "this escape needs at least two digits", "put a 0 before the digit");
    return *value;
  }

  std::set<std::uint32_t> rule_ends_;
  Rewrites rewrites_;
  Anchors anchors_;  // Of the rule that is being read.
};

}  // namespace

Draft read_pest(const ToRead& given) { return PestReader(given).read(); }

}  // namespace lpeg
