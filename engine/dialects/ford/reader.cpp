#include "engine/dialects/ford/reader.h"

#include <utility>

#include "engine/unicode/ascii_classes.h"
#include "engine/unicode/unicode.h"

namespace lpeg {

namespace {

class InlineReader final : public FordReader {
 public:
  using FordReader::FordReader;

 private:
  void prologue() override {
    if (in_.at_end()) in_.fail_expected("an expression or a rule");
    if (at_heading()) return;
    std::string start = "start";
    while (in_.source().text().find(decode(start).text) != TextView::npos) start += '_';
    const NodeId body = choice();
    draft_.rules.push_back({start, draft_.nodes[body].span, body, take_tokens()});
  }
};

}  // namespace

Draft read_ford(const ToRead& given) { return FordReader(given, PegFlavor::ford_file).read_ford(); }

Draft read_inline(const SourcePtr& source, Alphabet alphabet, bool recovers) {
  const ToRead given{source, alphabet, {.trees = TreeKind::spans}, Rewrites::of_meaning, recovers};
  return InlineReader(given, PegFlavor::inline_text).read_ford();
}

bool FordReader::in_name(Symbol c) const {
  const bool is_arrow = TextView(U"←↑⇑").find(c) != TextView::npos;
  return is_word(c) || c == '%' ||
         (c > 0x7F && c != Scanner::kEnd && !is_arrow && !is_blank(c) && !is_control(c));
}

Draft FordReader::read_ford() {
  read_rules();
  for (DraftRule& rule : draft_.rules) {
    if (rule.span != draft_.nodes[rule.body].span)  // A bare expression has no name to show.
      rule.shapings = {{Shaping::Kind::around, Mark::rule, decode(rule.name).text}};
  }
  return std::move(draft_);
}

bool FordReader::skip_comment() {
  if (in_.peek() != '#') return false;
  in_.skip_line(U"\n\r");
  return true;
}

std::string FordReader::name() {
  const std::uint32_t begin = in_.offset();
  while (in_name(in_.peek())) in_.take();
  end_token();
  return encode(in_.source().text(since(begin)));
}

std::optional<DraftRule> FordReader::heading() {
  const std::uint32_t begin = in_.offset();
  if (!at_name()) return std::nullopt;
  DraftRule rule{name(), since(begin)};
  return eat_arrow() ? std::optional(std::move(rule)) : std::nullopt;
}

void FordReader::rule() {
  take_tokens();
  const std::uint32_t begin = in_.offset();
  std::optional<DraftRule> rule = heading();
  if (!rule && in_.offset() != begin)
    in_.fail_expected(choice_sign() == U"/" ? "\"<-\" after the name of the rule"
                                            : "\"=\" after the name of the rule");
  if (!rule) in_.fail_expected(draft_.rules.empty() ? "a rule" : "an expression or the next rule");
  rule->body = choice();
  finish(*rule);
  rule->tokens = take_tokens();
  draft_.rules.push_back(std::move(*rule));
}

bool FordReader::at_item() { return in_.at_one_of(U"!&('\"[.") || (at_name() && !at_heading()); }

NodeId FordReader::choice() {
  return separated_list(NodeKind::choice, choice_sign(), [&] {
    const std::uint32_t begin = in_.offset();
    std::vector<NodeId> items;
    std::vector<WrittenItem> written;
    while (at_item()) written.push_back(written_item([&] { items.push_back(prefixed()); }));
    draft_.lists.push_back({NodeKind::sequence, since(begin), std::move(written)});
    return draft_.list(NodeKind::sequence, std::move(items), since(begin));
  });
}

NodeId FordReader::prefixed() {
  if (!in_.at_one_of(U"!&")) return suffixed();
  const Scanner::Nested nested(in_);
  const std::uint32_t begin = in_.offset();
  const NodeKind kind = in_.take() == '!' ? NodeKind::not_predicate : NodeKind::and_predicate;
  end_token();
  return wrap(kind, prefixed(), begin);
}

bool FordReader::at_braced_count() {
  return ahead([&] {
    if (!eat(U"{")) return false;
    const bool has_min = number().has_value();
    const bool has_max = eat(U",") && number();
    return (has_min || has_max) && in_.peek() == '}';
  });
}

NodeId FordReader::suffixed() {
  const std::uint32_t begin = in_.offset();
  NodeId body = primary();
  while (const std::optional<Count> count = at_braced_count() ? braced_count() : sign_count()) {
    body = wrap(NodeKind::repeat, body, begin, *count);
  }
  return body;
}

NodeId FordReader::enclosed(TextView closing, std::uint32_t opening) {
  const Scanner::Nested nested(in_);
  const NodeId body = choice();
  expect_closing(closing, opening);
  return body;
}

NodeId FordReader::terminal() {
  const std::uint32_t begin = in_.offset();
  const auto flag = [&] { return eat_caseless_flag() ? &CaseFolding::ascii() : nullptr; };
  Node node{in_.peek() == '[' ? NodeKind::set : NodeKind::literal};
  if (node.kind == NodeKind::set) {
    const auto [ranges, negated] = terminals_.symbol_class();
    const SymbolSet listed(ranges);
    node.folding = flag();
    node.set = node.folding != nullptr ? node.folding->close(listed) : listed;
    if (negated) node.set = complement(node.set);
  } else {
    node.text = terminals_.literal();
    node.folding = flag();
  }
  end_token();
  node.span = since(begin);
  return draft_.add(std::move(node));
}

NodeId FordReader::primary() {
  const std::uint32_t begin = in_.offset();
  if (eat(U"."))
    return draft_.add(
        {.kind = NodeKind::set, .span = since(begin), .set = SymbolSet::all(draft_.alphabet)});
  if (in_.at_one_of(U"'\"[")) return terminal();
  if (eat(U"(")) return enclosed(U")", begin);
  if (!at_name() || at_heading()) in_.fail_expected("an expression");
  std::string callee = name();
  return draft_.add({.kind = NodeKind::call, .span = since(begin), .name = std::move(callee)});
}

}  // namespace lpeg
