#include "engine/dialects/abnf/reader.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "engine/dialects/common/token_reader.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

class AbnfReader final : TokenReader {
 public:
  explicit AbnfReader(const ToRead& given) : TokenReader(given) {}

  Draft read() && {
    read_rules();
    join_definitions();
    resolve_calls();
    return std::move(draft_);
  }

 private:
  static constexpr char kExtends = '/';  // The modifier of a definition with `=/`.

  static bool in_name(Symbol c) {
    return is_ascii_letter(c) || is_digit(c) || c == '-' || c == '_';
  }
  static std::string folded(const std::string& name) { return absl::AsciiStrToUpper(name); }

  bool skip_comment() override {
    if (in_.peek() != ';') return false;
    in_.skip_line(U"\n\r");
    return true;
  }

  std::string name() {
    std::string text = encode(in_.take_while(in_name));
    end_token();
    return text;
  }

  /// No element has an `=`, so the indent is not needed to find where a rule begins.
  std::optional<DraftRule> heading() override {
    const std::uint32_t begin = in_.offset();
    if (!is_ascii_letter(in_.peek())) return std::nullopt;
    DraftRule rule{name(), since(begin)};
    if (in_.at(U"=/")) rule.modifier = kExtends;
    return in_.peek() == '=' ? std::optional(rule) : std::nullopt;
  }

  void rule() override {
    take_tokens();
    const std::uint32_t begin = in_.offset();
    if (!is_ascii_letter(in_.peek()))
      in_.fail_expected(draft_.rules.empty() ? "a rule, as in name = \"text\""
                                             : "an element, \"/\" or the next rule");
    start_ = in_.source().position(begin);
    DraftRule rule{name(), since(begin)};
    if (eat(U"=/")) rule.modifier = kExtends;
    if (rule.modifier != kExtends) expect(U"=", "after the name of the rule");
    rule.body = alternation();
    rule.tokens = take_tokens();
    draft_.rules.push_back(std::move(rule));
  }

  NodeId alternation() {
    const Scanner::Nested nested(in_);
    return separated_list(NodeKind::choice, U"/", [&] {
      const std::uint32_t begin = in_.offset();
      std::vector<NodeId> items{repetition()};
      while (in_.at_one_of(U"*([\"%<#") || (in_name(in_.peek()) && !at_heading()))
        items.push_back(repetition());
      return draft_.list(NodeKind::sequence, std::move(items), since(begin));
    });
  }

  NodeId repetition() {
    const std::uint32_t begin = in_.offset();
    const std::optional<std::uint32_t> min = in_.number(10);
    const bool is_range = in_.eat('*');
    const std::optional<std::uint32_t> max = is_range ? in_.number(10) : min;
    if (in_.eat('#'))
      in_.fail_since(begin, "this list is an extension of HTTP's; write x *(OWS \",\" OWS x)");
    if (!min && !is_range) return element();
    const Count count = Count::checked(min.value_or(0), max, in_.source(), in_.since(begin));
    const NodeId body = element();
    // RFC 3986 has `0<pchar>`, which is no matter of prose.
    return count.max == 0 ? draft_.add({NodeKind::sequence, since(begin)})
                          : wrap(NodeKind::repeat, body, begin, count);
  }

  NodeId element() {
    const std::uint32_t begin = in_.offset();
    if (in_.at_one_of(U"([")) {
      const bool is_option = in_.peek() == '[';
      eat(is_option ? U"[" : U"(");
      const NodeId body = alternation();
      expect_closing(is_option ? U"]" : U")", begin);
      return is_option ? wrap(NodeKind::repeat, body, begin, kOptional) : body;
    }
    if (in_.peek() == '"') return string(begin, /*is_caseless=*/true);
    if (in_.eat('%')) return after_percent(begin);
    if (in_.eat('<')) {
      enclosed_text('>', begin);
      return draft_.add({NodeKind::unsupported, since(begin), {}, "a prose value is not formal"});
    }
    if (!is_ascii_letter(in_.peek()) || at_heading()) in_.fail_expected("an element");
    const Position at = in_.source().position(begin);
    std::string callee = name();
    if (at.line > start_.line && at.column <= start_.column)
      in_.source().fail(
          since(begin),
          "expected \"=\" after this name; a line that goes on with a rule is indented further");
    return draft_.add({.kind = NodeKind::call, .span = since(begin), .name = std::move(callee)});
  }

  Text enclosed_text(Symbol closing, std::uint32_t begin) {
    Text text;
    while (!in_.eat(closing)) {
      if (in_.at_end() || (closing == '"' && in_.peek() == '\n'))
        in_.source().fail({begin, begin + 1}, "this string or prose value is never closed");
      text += in_.take();
      if (closing == '"' && (text.back() < ' ' || text.back() > '~'))
        in_.fail_since(in_.offset() - 1,
                       fmt::format("a string holds only printable ASCII; write %x{:X}",
                                   std::uint32_t{text.back()}));
    }
    end_token();
    return text;
  }

  NodeId string(std::uint32_t begin, bool is_caseless) {
    if (!in_.eat('"')) in_.fail_expected("a string");
    Text text = enclosed_text('"', in_.offset() - 1);
    return draft_.add({.kind = NodeKind::literal,
                       .span = since(begin),
                       .text = std::move(text),
                       .folding = is_caseless ? &CaseFolding::ascii() : nullptr});
  }

  NodeId after_percent(std::uint32_t begin) {
    if (!in_.at_one_of(U"bdxsiBDXSI")) in_.fail_expected("b, d, x, s or i");
    const Symbol kind = in_.take() | 0x20U;
    if (kind == 's' || kind == 'i') return string(begin, kind == 'i');
    const auto value = [&] {
      const std::uint32_t digits = in_.offset();
      const std::optional<std::uint32_t> found =
          in_.number(std::map<Symbol, std::uint32_t>{{'b', 2}, {'d', 10}, {'x', 16}}.at(kind));
      if (!found || is_word(in_.peek())) in_.fail_expected("a digit of that base");
      if (*found > kMaxCodePoint)
        in_.fail_since(digits, "this is beyond the last code point, %x10FFFF");
      return Symbol{*found};
    };
    Node node{.kind = NodeKind::literal, .text = {value()}};
    if (in_.eat('-')) {
      const SymbolRange range{node.text.front(), value()};
      if (range.first > range.last) in_.fail_since(begin, "this range is out of order");
      node = {.kind = NodeKind::set, .set = {range}};
    }
    while (node.kind == NodeKind::literal && in_.eat('.')) node.text += value();
    end_token();
    node.span = since(begin);
    return draft_.add(std::move(node));
  }

  /// Of RFC 5234, appendix B.
  std::optional<NodeId> core_rule(const std::string& wanted) {
    static const std::map<std::string, SymbolSet> classes{
        {"ALPHA", {{'A', 'Z'}, {'a', 'z'}}},
        {"BIT", {{'0', '1'}}},
        {"CHAR", {{1, 0x7F}}},
        {"CR", SymbolSet::of('\r')},
        {"CTL", {{0, 0x1F}, {0x7F, 0x7F}}},
        {"DIGIT", {{'0', '9'}}},
        {"DQUOTE", SymbolSet::of('"')},
        {"HEXDIG", {{'0', '9'}, {'A', 'F'}, {'a', 'f'}}},
        {"HTAB", SymbolSet::of('\t')},
        {"LF", SymbolSet::of('\n')},
        {"OCTET", {{0, 0xFF}}},
        {"SP", SymbolSet::of(' ')},
        {"VCHAR", {{'!', '~'}}},
        {"WSP", SymbolSet::of(U" \t")}};
    if (const auto found = classes.find(wanted); found != classes.end())
      return draft_.implied({.kind = NodeKind::set, .set = found->second});
    if (wanted == "CRLF") return draft_.implied({.kind = NodeKind::literal, .text = U"\r\n"});
    if (wanted != "LWSP") return std::nullopt;
    const NodeId line = draft_.implied(
        {.kind = NodeKind::repeat, .children = {*core_rule("CRLF")}, .count = kOptional});
    const NodeId turn = draft_.implied({NodeKind::sequence, {}, {line, *core_rule("WSP")}});
    return draft_.implied({.kind = NodeKind::repeat, .children = {turn}, .count = kZeroOrMore});
  }

  NodeId extended_core_rule(const DraftRule& rule) {
    if (const std::optional<NodeId> core = core_rule(folded(rule.name))) return *core;
    if (!draft_.errors.empty()) return draft_.unmodelled("its definition was not read", rule.span);
    in_.source().fail(
        rule.span,
        "this extends a rule that is not defined; name the file that has it with --with");
  }

  void join_definitions() {
    std::map<std::size_t, std::vector<NodeId>> alternatives;
    std::vector<DraftRule> definitions = std::exchange(draft_.rules, {});
    for (const bool extends : {false, true}) {
      for (DraftRule& rule : definitions) {
        if (extends != (rule.modifier == kExtends)) continue;
        const auto [entry, is_new] = index_.try_emplace(folded(rule.name), draft_.rules.size());
        if (!is_new) rule.name = draft_.rules[entry->second].name;
        if (is_new || !extends) draft_.rules.push_back(rule);
        if (!extends) continue;
        DraftRule& whole = draft_.rules[entry->second];
        const NodeId base = is_new ? extended_core_rule(rule) : whole.body;
        alternatives.try_emplace(entry->second, std::vector{base})
            .first->second.push_back(rule.body);
        whole.tokens += rule.tokens;
      }
    }
    for (auto& [index, bodies] : alternatives)
      draft_.rules[index].body =
          draft_.add({NodeKind::choice, draft_.rules[index].span, std::move(bodies)});
  }

  /// A name is spelt as in its definition. A core rule that has none is written out.
  void resolve_calls() {
    for (const NodeId id : draft_.nodes.ids()) {
      if (draft_.nodes[id].kind != NodeKind::call) continue;
      const std::string key = folded(draft_.nodes[id].name);
      if (const auto found = index_.find(key); found != index_.end()) {
        draft_.nodes[id].name = draft_.rules[found->second].name;
      } else if (const std::optional<NodeId> core = core_rule(key)) {
        Node node = draft_.nodes[*core];
        node.span = draft_.nodes[id].span;
        node.written = true;
        draft_.replace(id, std::move(node));
      }
    }
  }

  std::map<std::string, std::size_t> index_;
  Position start_;  // Of the rule that is being read.
};

}  // namespace

Draft read_abnf(const ToRead& given) { return AbnfReader(given).read(); }

}  // namespace lpeg
