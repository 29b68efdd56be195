#include "engine/dialects/cpp_peglib/reader.h"

#include <absl/strings/match.h>

#include <algorithm>
#include <array>
#include <utility>

#include "engine/base/errors.h"
#include "engine/dialects/cpp_peglib/file.h"
#include "engine/dialects/ford/reader.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace peglib {
namespace {

/// The engine takes every symbol from U+0080 to U+FFFF into a name, no-break spaces and ← too, and
/// takes the `i` of `'a'id` for a flag. Where it then refuses the file, we read what was meant.
enum class Names : std::uint8_t { of_engine, as_meant };

class Reader final : FordReader {
 public:
  /// `macros` are the names that take arguments. For any other name, `A(B)` is a sequence.
  Reader(const ToRead& given, Names names, std::optional<std::set<std::string>> macros)
      : FordReader(given, flavor_of(given.traits.engine)),
        names_(names),
        macros_(std::move(macros)) {}

  File read() && {
    read_rules();
    draft_.is_distinctive = draft_.is_distinctive || terminals_.has_met_peglib() ||
                            (has_flags_ && !draft_.defines("i")) ||
                            (has_tokens_ && !has_empty_braces_);
    draft_.white_space = special_rule("%whitespace");
    draft_.word = special_rule("%word");
    for (Node& node : draft_.nodes) {
      // A back-reference is matched as a literal is, so it depends on %word.
      if (draft_.word && node.kind == NodeKind::unsupported &&
          in_.source().text(node.span).starts_with('$'))
        node.children.push_back(*draft_.word);
    }
    if (draft_.white_space) draft_.skipping = Skipping::after_tokens;
    std::ranges::stable_partition(
        draft_.rules, [](const DraftRule& rule) { return !rule.name.starts_with('%'); });
    for (DraftRule& rule : draft_.rules) {
      // Where white space is skipped, the engine makes a token of a choice of literals.
      if (draft_.white_space && is_literals(rule.body)) make_token(rule);
      if (without_white_space_.contains(rule.name)) make_token(rule);
    }
    RuleIndex rules = index_rules(draft_);
    return {std::move(draft_),          std::move(rules),
            std::move(precedences_),    std::move(without_white_space_),
            std::move(backwards_),      std::move(ast_names_),
            std::move(without_ast_opt_)};
  }

 private:
  std::optional<NodeId> special_rule(const std::string& name) {
    const auto rule = std::ranges::find(draft_.rules, name, &DraftRule::name);
    if (rule == draft_.rules.end()) return std::nullopt;
    draft_.is_distinctive = true;
    return draft_.implied({.kind = NodeKind::call, .span = rule->span, .name = name});
  }

  void make_token(DraftRule& rule) {
    rule.body = draft_.implied({NodeKind::token, draft_.nodes[rule.body].span, {rule.body}});
  }

  bool is_literals(NodeId id) const {
    const Node& node = draft_.nodes[id];
    if (!node.is_bare) return false;
    if (node.kind != NodeKind::choice)
      return node.kind == NodeKind::literal || node.kind == NodeKind::dictionary;
    return std::ranges::all_of(node.children, [&](NodeId child) { return is_literals(child); });
  }

  /// `eat`, for a token that no other notation has.
  bool eat_own(TextView token) {
    const bool found = eat(token);
    draft_.is_distinctive = draft_.is_distinctive || found;
    return found;
  }

  bool eat_prefix(TextView token) {
    const std::uint32_t begin = in_.offset();
    if (!eat_own(token)) return false;
    refuse_gap(begin);
    return true;
  }

  bool in_name(Symbol c) const override {
    return FordReader::in_name(c) || (names_ == Names::of_engine && c != Scanner::kEnd &&
                                      (c == U'←' || (c > 0x7F && is_blank(c))));
  }
  bool is_space(Symbol blank) const override {
    return TextView(U" \t\n\r").find(blank) != TextView::npos;
  }
  bool eat_arrow() override { return eat(U"<-") || eat_own(U"←"); }

  bool eat_caseless_flag() override {
    if (in_.peek() != 'i' || !takes_flag_) return false;
    const bool stands_alone = !in_name(in_.peek(1));
    has_flags_ = has_flags_ || stands_alone;
    if (!stands_alone && names_ == Names::as_meant)
      refuse({in_.offset(), in_.offset() + 1},
             "it takes this i for the flag of what stands before it",
             "put a space before the name");
    return (stands_alone || names_ == Names::of_engine) && in_.eat('i');
  }

  std::optional<DraftRule> heading() override {
    const bool is_ignored = eat_prefix(U"~");
    const std::uint32_t begin = in_.offset();
    if (!at_name() || in_.peek() == U'←') return std::nullopt;
    DraftRule rule{name(), since(begin)};
    if (is_ignored) rule.modifier = '~';
    if (rule.span.end == in_.offset() && eat(U"(")) {
      while (at_name() && (rule.parameters.push_back(name()), eat(U","))) {
      }
      if (rule.parameters.empty() || !eat(U")")) return std::nullopt;
    }
    if (rule.span.end == in_.offset() && in_.peek() == U'←')
      refuse(rule.span, "it takes the arrow for a part of this name", "put a space before that");
    if (!eat_arrow()) return std::nullopt;
    draft_.is_distinctive = draft_.is_distinctive || !rule.parameters.empty();
    return rule;
  }

  /// The engine takes `{3,2}` for `{3}`.
  Count bounds(std::uint32_t min, std::optional<std::uint32_t> max, Span span) override {
    if (max && min > *max) backwards_.insert(span.end);
    return FordReader::bounds(min, max ? std::max(min, *max) : max, span);
  }

  [[noreturn]] void refuse_braces(std::uint32_t begin) const {
    in_.source().fail({begin, begin + 1},
                      "this is neither a count nor an instruction of cpp-peglib");
  }

  void finish(DraftRule& rule) override {
    const std::uint32_t begin = in_.offset();
    if (!eat(U"{")) return;
    has_empty_braces_ = has_empty_braces_ || in_.peek() == '}';
    if (eat(U"}")) return;
    std::set<std::string> seen;
    do {
      const std::uint32_t start = in_.offset();
      if (!seen.insert(instruction(rule, begin)).second)
        refuse(since(start), "the rule already has this instruction", "remove one of them");
    } while (eat(U";"));
    if (!eat_own(U"}")) refuse_braces(begin);
  }

  /// Returns its first word.
  std::string instruction(const DraftRule& rule, std::uint32_t brace) {
    const std::uint32_t begin = in_.offset();
    std::string word = name();
    if (word == "precedence" && in_.at_one_of(U"LR")) {
      precedences_[rule.name] = {since(begin), operators(brace)};
    } else if ((word == "error_message" || word == "message") && in_.at_one_of(U"'\"")) {
      terminals_.literal();
      end_token();
    } else if (word == "ast_name" && eat(U":")) {
      ast_names_[rule.name] = name();
    } else if (word == "no_whitespace") {
      without_white_space_.insert(rule.name);
    } else if (word == "no_ast_opt") {
      without_ast_opt_.insert(rule.name);
    } else {
      refuse_braces(brace);
    }
    return word;
  }

  /// `L + - R '^'`. The engine resolves no escape in them, and `#` begins no comment.
  std::vector<Text> operators(std::uint32_t brace) {
    std::vector<Text> found;
    std::string shape;  // L for a level, o for an operator, and the spaces.
    while (shape += in_.take_while(is_blank).empty() ? "" : " ", in_.peek() != '}') {
      shape += in_.at_one_of(U"LR") ? 'L' : 'o';
      if (in_.at_end())
        in_.source().fail({brace, brace + 1}, "these instructions are never closed");
      if (in_.eat('L') || in_.eat('R')) continue;
      const std::uint32_t begin = in_.offset();
      if (in_.at_one_of(U"'\"")) {
        const Symbol mark = in_.take();
        while (!in_.at_end() && !is_blank(in_.peek()) && in_.peek() != mark) {
          if (in_.take() == '\\') in_.take();
        }
        if (in_.eat(mark)) {
          found.emplace_back(in_.source().text({begin + 1, in_.offset() - 1}));
          continue;
        }
        in_.seek(begin);
      }
      found.emplace_back(in_.take_while(
          [](Symbol c) { return !is_blank(c) && c != 'L' && c != 'R' && c != '}'; }));
    }
    if (std::ranges::any_of(std::array{"LL", "Lo", "oL", "oo", "L L", "L}", "L }"},
                            [&](const char* bad) { return absl::StrContains(shape + '}', bad); }))
      refuse({brace, in_.offset()}, "it cannot read these levels of precedence",
             "write each as L or R and then its operators, all with spaces between");
    end_token();
    return found;
  }

  bool at_item() override {
    if (in_.peek() == '~') return !at_heading();
    return in_.at_one_of(U"$↑") || (in_.peek() == '<' && !in_.at(U"<-")) || FordReader::at_item();
  }

  NodeId suffixed() override {
    const std::uint32_t begin = in_.offset();
    const NodeId body = FordReader::suffixed();
    if (!eat_own(U"^") && !eat_own(U"⇑")) return body;
    return unsupported("a label for error recovery", begin, {body, FordReader::primary()});
  }

  /// `~`, `$( )` and `$name< >` change nothing that is consumed, but the optimizer stops at them.
  NodeId hidden_if(bool is_hidden, NodeId id) {
    if (is_hidden) draft_.nodes[id].is_bare = false;
    return id;
  }

  NodeId primary() override {
    const std::uint32_t begin = in_.offset();
    if (in_.peek() == '{') refuse_braces(begin);
    if (eat_own(U"↑")) return unsupported("a cut", begin);
    has_tokens_ = has_tokens_ || in_.peek() == '<';
    if (eat(U"<")) return wrap(NodeKind::token, enclosed(U">", begin), begin);
    if (eat_prefix(U"$")) return hidden_if(true, capture(begin));
    if (in_.at_one_of(U"'\"")) return dictionary();
    const bool is_ignored = eat_prefix(U"~");
    const bool is_name = at_name();
    if (is_ignored && !is_name)
      refuse(since(begin), "only the name of a rule may follow this",
             "make a rule of what follows");
    const NodeId item = FordReader::primary();
    const Node& node = draft_.nodes[item];
    const bool takes_arguments =
        is_name && node.span.end == in_.offset() && in_.peek() == '(' &&
        (!macros_ || macros_->contains(node.name) || node.name == "%recover");
    if (takes_arguments) macro_call(item);
    return is_ignored ? hidden_if(true, draft_.shape(item, {Shaping::Kind::quiet})) : item;
  }

  NodeId dictionary() {
    const std::uint32_t begin = in_.offset();
    takes_flag_ = true;  // A syntax error may have left it off.
    std::vector<NodeId> entries{terminal()};
    // After a first entry without the flag, the engine takes an `i` for a name.
    takes_flag_ = names_ == Names::as_meant || draft_.nodes[entries.front()].folding != nullptr;
    while (eat_own(U"|")) {
      if (!in_.at_one_of(U"'\""))
        in_.fail_expected("a literal, since \"|\" makes a dictionary; a choice is written \"/\"");
      entries.push_back(terminal());
    }
    takes_flag_ = true;
    return draft_.list(NodeKind::dictionary, std::move(entries), since(begin));
  }

  NodeId capture(std::uint32_t begin) {
    if (eat(U"(")) return enclosed(U")", begin);
    if (!at_name()) in_.fail_expected("the name of a capture");
    const std::string word = name();
    if (since(begin).end == in_.offset() && eat(U"<")) {
      captures_.insert(word);
      return enclosed(U">", begin);
    }
    if (!captures_.contains(word))
      refuse(since(begin), "no capture of this name stands before it", "correct the name");
    draft_.traits.has_state = true;
    return unsupported("a back-reference", begin);
  }

  void macro_call(NodeId call) {
    const Scanner::Nested nested(in_);
    const std::uint32_t opening = in_.offset();
    eat(U"(");
    Node node = draft_.nodes[call];
    do node.children.push_back(choice());
    while (eat(U","));
    expect_closing(U")", opening);
    node.span = since(node.span.begin);
    if (node.name == "%recover")
      node = {NodeKind::unsupported, node.span, node.children,
              "error recovery has no pure PEG meaning"};
    draft_.replace(call, std::move(node));
  }

  Names names_;
  std::optional<std::set<std::string>> macros_;
  std::map<std::string, Precedence> precedences_;
  std::set<std::string> without_white_space_;
  std::set<std::uint32_t> backwards_;
  std::map<std::string, std::string> ast_names_;
  std::set<std::string> without_ast_opt_;
  std::set<std::string> captures_;
  bool has_flags_ = false;
  bool has_tokens_ = false;
  bool has_empty_braces_ = false;  // Likelier an action of peg, which has `< >` too.
  bool takes_flag_ = true;
};

File read_with(const ToRead& given, Names names) {
  // A macro may be used before it is defined, so a first reading finds their names.
  std::set<std::string> macros;
  for (const File first = Reader(given, names, std::nullopt).read();
       const DraftRule& rule : first.draft.rules) {
    if (!rule.parameters.empty()) macros.insert(rule.name);
  }
  return Reader(given, names, std::move(macros)).read();
}

File read_file(const ToRead& given) {
  if (given.recovers) return read_with(given, Names::as_meant);
  std::optional<File> of_engine;
  try {
    of_engine = read_with(given, Names::of_engine);
    if (of_engine->draft.is_complete()) return std::move(*of_engine);
    return read_with(given, Names::as_meant);
  } catch (const InputError&) {
    return of_engine ? std::move(*of_engine) : read_with(given, Names::as_meant);
  }
}

}  // namespace
}  // namespace peglib

Draft read_cpp_peglib(const ToRead& given) {
  peglib::File file = peglib::read_file(given);
  Traits& traits = file.draft.traits;
  traits.allows_left_recursion = given.version() >= peglib::kOptimizer;
  // Whether a cut is reached, or left recursion grows, depends on the first bytes of other rules.
  traits.has_state = traits.has_state || given.version() >= peglib::kOptimizer;
  // The engine decodes UTF-8, so over bytes only the text has a meaning.
  if (given.alphabet == Alphabet::bytes) traits.engine.as_written = true;
  peglib::check_rules(file);
  peglib::shape_ast(file);
  if (!traits.engine.as_written) {
    peglib::follow_optimizer(file);
    peglib::follow_reader(file);
  }
  peglib::apply_precedences(file);
  return std::move(file.draft);
}

}  // namespace lpeg
