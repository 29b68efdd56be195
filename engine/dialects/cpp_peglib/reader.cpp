// cpp-peglib's grammars.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "engine/dialects/common/peg_flavors.h"
#include "engine/dialects/ford/reader.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

class PeglibReader final : FordReader {
 public:
  /// `macros` are the names that take arguments. For any other name, `A(B)` is a sequence.
  PeglibReader(const SourcePtr& source, Alphabet alphabet,
               std::optional<std::set<std::string>> macros)
      : FordReader(source, alphabet, Braces::all, PegFlavor::cpp_peglib),
        macros_(std::move(macros)) {}

  PeglibReading read() && {
    end_token();
    while (!in_.at_end() || draft_.rules.empty()) rule();
    const bool has_flags =
        std::ranges::any_of(draft_.nodes, [](const Node& node) { return node.folding != nullptr; });
    certain_ = certain_ || (has_flags && !draft_.defines("i"));
    draft_.white_space = special_rule("%whitespace");
    draft_.word = special_rule("%word");
    if (draft_.white_space) draft_.skipping = Skipping::after_tokens;
    std::ranges::stable_partition(
        draft_.rules, [](const DraftRule& rule) { return !rule.name.starts_with('%'); });
    return {std::move(draft_), certain_, terminals_.doubtful_escape()};
  }

 private:
  std::optional<NodeId> special_rule(const std::string& name) {
    const auto rule = std::ranges::find(draft_.rules, name, &DraftRule::name);
    if (rule == draft_.rules.end()) return std::nullopt;
    rule->spacing = Spacing::never;
    return draft_.implied({.kind = NodeKind::call, .span = rule->span, .name = name});
  }

  /// `eat`, for a token that no other notation has.
  bool eat_own(TextView token) {
    const bool found = eat(token);
    certain_ = certain_ || found;
    return found;
  }

  bool in_name(Symbol c) const override {
    return is_word(c) || c == '%' || (c > 0x7F && has_property_id_continue(c));
  }
  bool eat_arrow() override { return eat(U"<-") || eat_own(U"←"); }

  std::optional<DraftRule> heading() override {
    eat_own(U"~");
    const std::uint32_t begin = in_.offset();
    if (!at_name()) return std::nullopt;
    DraftRule rule{name(), since(begin)};
    if (rule.span.end == in_.offset() && eat(U"(")) {
      while (at_name() && (rule.parameters.push_back(name()), eat(U","))) {
      }
      if (rule.parameters.empty() || !eat(U")")) return std::nullopt;
    }
    if (!eat_arrow()) return std::nullopt;
    certain_ =
        certain_ || !rule.parameters.empty() || rule.name == "%whitespace" || rule.name == "%word";
    return rule;
  }

  void finish(DraftRule& rule) override {
    const bool is_token = in_.peek() == '{' ? instructions() : false;
    if (is_token || is_literals(rule.body))
      rule.body = draft_.implied({NodeKind::token, draft_.nodes[rule.body].span, {rule.body}});
  }

  /// The engine makes a token of a rule that is only a choice of literals.
  bool is_literals(NodeId id) const {
    const Node& node = draft_.nodes[id];
    if (node.kind != NodeKind::choice)
      return node.kind == NodeKind::literal || node.kind == NodeKind::dictionary;
    return std::ranges::all_of(node.children, [&](NodeId child) { return is_literals(child); });
  }

  /// Returns whether they turn white space off.
  bool instructions() {
    // What may follow each name. Anything else is C that happens to begin with such a word.
    static const std::map<std::string, TextView> known{
        {"ast_name", U":"},    {"error_message", U"'\""}, {"message", U"'\""},
        {"no_ast_opt", U";}"}, {"no_whitespace", U";}"},  {"precedence", U"LR"}};
    const std::uint32_t begin = in_.offset();
    bool no_whitespace = false;
    for (eat(U"{"); !eat_own(U"}"); eat(U";")) {
      const std::string word = name();
      if (!known.contains(word) || !in_.at_one_of(known.at(word)))
        throw FoundAction{{begin, begin + 1}};
      no_whitespace = no_whitespace || word == "no_whitespace";
      while (in_.peek() != '}' && (in_.peek() != ';' || word == "precedence")) {
        if (in_.at_end())
          in_.source().fail({begin, begin + 1}, "these instructions are never closed");
        if (in_.at_one_of(U"'\"")) {
          terminals_.literal();
        } else {
          in_.take();
        }
      }
    }
    return no_whitespace;
  }

  bool at_item() override {
    if (in_.peek() == '{' && ahead([&] { return eat(U"{") && eat(U"}"); }))
      throw FoundAction{since(in_.offset())};
    if (in_.peek() == '~') return !at_heading();
    return in_.at_one_of(U"$↑") || (in_.peek() == '<' && !in_.at(U"<-")) || FordReader::at_item();
  }

  NodeId suffixed() override {
    const std::uint32_t begin = in_.offset();
    const NodeId body = FordReader::suffixed();
    if (!eat_own(U"^") && !eat_own(U"⇑")) return body;
    return unsupported("a label for error recovery", begin, {body, FordReader::primary()});
  }

  NodeId primary() override {
    const std::uint32_t begin = in_.offset();
    if (in_.peek() == '{') throw FoundAction{{begin, begin + 1}};
    if (eat_own(U"↑")) return unsupported("a cut", begin);
    if (eat(U"<")) return wrap(NodeKind::token, enclosed(U">", begin), begin);
    if (eat_own(U"$")) return capture(begin);
    if (in_.peek() == '[') return terminal(/*takes_i=*/true);
    if (in_.at_one_of(U"'\"")) return dictionary();
    eat_own(U"~");
    const NodeId item = FordReader::primary();
    const Node& node = draft_.nodes[item];
    const bool may_take_arguments =
        node.kind == NodeKind::call && node.span.end == in_.offset() && in_.peek() == '(';
    if (!may_take_arguments ||
        (macros_ && !macros_->contains(node.name) && node.name != "%recover"))
      return item;
    return macro_call(item);
  }

  NodeId dictionary() {
    const std::uint32_t begin = in_.offset();
    std::vector<NodeId> entries{terminal(/*takes_i=*/true)};
    while (eat_own(U"|")) {
      if (!in_.at_one_of(U"'\""))
        in_.fail_expected("a literal, since \"|\" makes a dictionary; a choice is written \"/\"");
      entries.push_back(terminal(/*takes_i=*/true));
    }
    return draft_.list(NodeKind::dictionary, std::move(entries), since(begin));
  }

  NodeId capture(std::uint32_t begin) {
    if (eat(U"(")) return enclosed(U")", begin);
    if (!at_name()) in_.fail_expected("the name of a capture");
    name();
    if (since(begin).end == in_.offset() && eat(U"<")) return enclosed(U">", begin);
    draft_.traits.has_state = true;
    return unsupported("a back-reference", begin);
  }

  NodeId macro_call(NodeId call) {
    const Scanner::Nested nested(in_);
    const std::uint32_t opening = in_.offset();
    eat(U"(");
    std::vector<NodeId> arguments{choice()};
    while (eat(U",")) arguments.push_back(choice());
    expect_closing(U")", opening);
    Node& node = draft_.nodes[call];
    if (node.name == "%recover") node = {NodeKind::unsupported, node.span, {}, "error recovery"};
    node.children = std::move(arguments);
    node.span = since(node.span.begin);
    return call;
  }

  std::optional<std::set<std::string>> macros_;
  bool certain_ = false;
};

}  // namespace

PeglibReading read_cpp_peglib(const SourcePtr& source, Alphabet alphabet) {
  // A macro may be used before it is defined, so a first reading finds their names.
  std::set<std::string> macros;
  for (const PeglibReading first = PeglibReader(source, alphabet, std::nullopt).read();
       const DraftRule& rule : first.draft.rules) {
    if (!rule.parameters.empty()) macros.insert(rule.name);
  }
  return PeglibReader(source, alphabet, std::move(macros)).read();
}

}  // namespace lpeg
