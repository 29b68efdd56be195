// pest's grammars.
#include <utility>

#include "engine/dialects/common/token_reader.h"
#include "engine/dialects/pest/builtins.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

class PestReader final : TokenReader {
 public:
  explicit PestReader(const SourcePtr& source) : TokenReader(source, Alphabet::unicode) {}

  Draft read() && {
    end_token();
    while (!in_.at_end() || draft_.rules.empty()) rule();
    draft_.traits = {.dialect = "pest", .starts_at_first_rule = false};
    add_pest_builtins(draft_);
    return std::move(draft_);
  }

 private:
  bool skip_comment() override { return skip_c_comment(U"\n", /*nests=*/true); }

  std::string name(std::string_view expected) {
    if (!is_word(in_.peek()) || is_digit(in_.peek())) in_.fail_expected(expected);
    std::string text = encode(in_.take_while(is_word));
    end_token();
    return text;
  }

  void rule() {
    take_tokens();
    const std::uint32_t begin = in_.offset();
    DraftRule rule{name("a rule, as in name = { \"text\" }"), since(begin)};
    expect(U"=", "after the name of the rule");
    rule.is_pest_atomic = eat(U"@");
    if (rule.is_pest_atomic || eat(U"$")) {
      rule.spacing = Spacing::never;
    } else if (eat(U"!")) {
      rule.spacing = Spacing::always;
    } else {
      eat(U"_");
    }
    if (rule.name == "WHITESPACE" || rule.name == "COMMENT") rule.spacing = Spacing::never;
    rule.body = enclosed(U"{", U"}");
    rule.tokens = take_tokens();
    draft_.rules.push_back(std::move(rule));
  }

  NodeId enclosed(TextView opening, TextView closing) {
    const Scanner::Nested nested(in_);
    const std::uint32_t begin = in_.offset();
    expect(opening);
    eat(U"|");
    const NodeId body = separated_list(NodeKind::choice, U"|", [&] {
      return separated_list(NodeKind::sequence, U"~", [&] { return term(); });
    });
    if (is_word(in_.peek()) || in_.at_one_of(U"\"'^("))
      in_.fail_expected("\"~\", \"|\" or " + quote(closing));
    expect_closing(closing, begin);
    return body;
  }

  NodeId term() {
    if (in_.eat('#')) {
      name("the name of a tag");
      expect(U"=", "after the tag");
    }
    const std::uint32_t begin = in_.offset();
    if (in_.at_one_of(U"!&")) {
      const Scanner::Nested nested(in_);
      const NodeKind kind = eat(U"!") ? NodeKind::not_predicate : NodeKind::and_predicate;
      if (kind == NodeKind::and_predicate) eat(U"&");
      return wrap(kind, term(), begin);
    }
    NodeId body = primary();
    while (const std::optional<Count> count = in_.peek() == '{' ? braced_count() : sign_count()) {
      body = wrap(NodeKind::repeat, body, begin, *count);
    }
    return body;
  }

  NodeId primary() {
    const std::uint32_t begin = in_.offset();
    if (in_.peek() == '(') return enclosed(U"(", U")");
    if (in_.peek() == '\'') {
      const Symbol first = character();
      expect(U"..", "after a character, which can only begin a range");
      const Symbol last = character();
      // pest takes a range out of order, and it matches nothing.
      return draft_.add({.kind = NodeKind::set,
                         .span = since(begin),
                         .set = first <= last ? SymbolSet{{first, last}} : SymbolSet()});
    }
    if (in_.at_one_of(U"^\"")) {
      const CaseFolding* folding = eat(U"^") ? &CaseFolding::ascii() : nullptr;
      Text text = string();
      return draft_.add({.kind = NodeKind::literal,
                         .span = since(begin),
                         .text = std::move(text),
                         .folding = folding});
    }
    std::string callee = name("an expression");
    if (callee == "PUSH" || callee == "PUSH_LITERAL")
      return unsupported("pest's stack (" + callee + ")", begin, {enclosed(U"(", U")")});
    if (callee == "PEEK" && eat(U"[")) {
      while (number() || eat(U"-") || eat(U"..")) {
      }
      expect(U"]");
    }
    return draft_.add({.kind = NodeKind::call, .span = since(begin), .name = std::move(callee)});
  }

  Text string() {
    const std::uint32_t begin = in_.offset();
    if (!in_.eat('"')) in_.fail_expected("a string");
    Text text;
    while (!eat(U"\"")) {
      if (in_.at_end()) in_.source().fail({begin, begin + 1}, "this string is never closed");
      text += symbol();
    }
    return text;
  }

  Symbol character() {
    if (!in_.eat('\'') || in_.at_end()) in_.fail_expected("a character in single quotes");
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
    return *value;
  }
};

}  // namespace

Draft draft_of_pest(const SourcePtr& source) { return PestReader(source).read(); }

Grammar read_pest(const SourcePtr& source) { return lower(draft_of_pest(source)); }

}  // namespace lpeg
