// The grammars of Peggy and PEG.js.
#include <set>
#include <utility>

#include "engine/dialects/common/token_reader.h"
#include "engine/dialects/peggy/optimizer.h"
#include "engine/dialects/peggy/terminals.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

class PeggyReader final : TokenReader {
 public:
  PeggyReader(const SourcePtr& source, Braces braces)
      : TokenReader(source, Alphabet::utf16, braces) {}

  Draft read() && {
    end_token();
    while (in_.at(U"import") && !at_rule()) import_declaration();
    while (in_.peek() == '{') {
      code_block();
      skip_semicolons();
    }
    draft_.traits = {.dialect = "Peggy", .has_state = true, .prelude = take_tokens()};
    while (!in_.at_end() || draft_.rules.empty()) rule();
    for (const DraftRule& rule : draft_.rules) imported_.erase(rule.name);
    for (Node& node : draft_.nodes) {
      if (node.kind == NodeKind::call && imported_.contains(node.name))
        node = {NodeKind::unsupported, node.span, {}, kImportedRule};
    }
    return std::move(draft_);
  }

 private:
  bool skip_comment() override { return skip_c_comment(kJavascriptLineBreaks); }
  void skip_semicolons() {
    while (eat(U";")) {
    }
  }

  bool at_name() const { return in_.peek() == '_' || has_property_id_start(in_.peek()); }
  bool at_string() const { return in_.at_one_of(U"'\""); }

  std::string name() {
    std::string text =
        encode(in_.take_while([](Symbol c) { return c == '$' || has_property_id_continue(c); }));
    end_token();
    return text;
  }

  void skip_string() {
    read_javascript_string(in_);
    end_token();
  }

  void import_declaration() {
    for (bool module_is_next = name() == "import"; !module_is_next || !at_string();) {
      module_is_next = false;
      if (at_string()) {
        skip_string();
      } else if (at_name()) {
        module_is_next = *imported_.insert(name()).first == "from";
      } else if (!eat(U"*") && !eat(U"{") && !eat(U"}") && !eat(U",")) {
        in_.fail_expected("the rest of the import");
      }
    }
    skip_string();
    skip_semicolons();
  }

  bool at_rule() {
    return at_name() && ahead([&] {
             name();
             if (at_string()) skip_string();
             return in_.peek() == '=';
           });
  }

  void rule() {
    const std::uint32_t begin = in_.offset();
    if (!at_name())
      in_.fail_expected(draft_.rules.empty() ? "a rule, as in name = \"text\""
                                             : "an expression or the next rule");
    DraftRule rule{name(), since(begin)};
    const bool has_display_name = at_string();
    if (has_display_name) skip_string();
    expect(U"=", "after the name of the rule");
    rule.body = wrapped_if(has_display_name, choice());
    rule.tokens = take_tokens();
    skip_semicolons();
    take_tokens();
    draft_.rules.push_back(std::move(rule));
  }

  NodeId choice() {
    const Scanner::Nested nested(in_);
    return separated_list(NodeKind::choice, U"/", [&] { return sequence(); });
  }

  NodeId sequence() {
    const std::uint32_t begin = in_.offset();
    std::vector<NodeId> items{labelled()};
    while (in_.at_one_of(U"@$&!('\"[.") || (at_name() && !at_rule())) items.push_back(labelled());
    const NodeId body = draft_.list(NodeKind::sequence, std::move(items), since(begin));
    const bool has_action = in_.peek() == '{';
    if (has_action) code_block();
    return wrapped_if(has_action, body);
  }

  NodeId wrapped_if(bool is_wrapped, NodeId id) {
    if (is_wrapped) draft_.nodes[id].is_bare = false;
    return id;
  }

  NodeId labelled() {
    const std::uint32_t label = in_.offset();
    eat(U"@");
    if (at_name() && ahead([&] { return !name().empty() && in_.peek() == ':'; })) {
      name();
      eat(U":");
    }
    const std::uint32_t begin = in_.offset();
    if (const bool takes_text = eat(U"$");
        takes_text || !in_.at_one_of(U"&!") || at_code_predicate()) {
      const NodeId item = suffixed();
      return wrapped_if(label != begin || (takes_text && draft_.nodes[item].kind == NodeKind::call),
                        item);
    }
    const NodeKind kind = in_.take() == '!' ? NodeKind::not_predicate : NodeKind::and_predicate;
    end_token();
    return wrap(kind, suffixed(), begin);
  }

  bool at_code_predicate() {
    return ahead([&] { return (eat(U"&") || eat(U"!")) && in_.peek() == '{'; });
  }

  NodeId suffixed() {
    const std::uint32_t begin = in_.offset();
    const NodeId body = primary();
    if (const std::optional<Count> count = sign_count())
      return wrap(NodeKind::repeat, body, begin, *count);
    // Inside a separator, a bar may also be the one that closes it.
    const bool has_bounds = ahead([&] {
      if (!eat(U"|")) return false;
      if (open_bars_ == 0 || is_digit(in_.peek()) || in_.at(U"..")) return true;
      return at_name() && !name().empty() && (in_.at_one_of(U"|,") || in_.at(U".."));
    });
    return has_bounds ? bounded(body, begin) : body;
  }

  /// `|n|`, `|n..m|`, or either with `, separator`.
  NodeId bounded(NodeId body, std::uint32_t begin) {
    const std::uint32_t bar = in_.offset();
    eat(U"|");
    bool computed = false;
    const auto bound = [&]() -> std::optional<std::uint32_t> {
      if (!at_name() && in_.peek() != '{') return number();
      computed = true;
      if (name().empty()) code_block();
      return 0;
    };
    const std::optional<std::uint32_t> min = bound();
    const bool is_range = eat(U"..");
    if (!min && !is_range) in_.fail_expected("a number or \"..\"");
    const std::optional<std::uint32_t> max = is_range ? bound() : min;
    std::vector<NodeId> parts{body};
    ++open_bars_;
    if (eat(U",")) parts.push_back(choice());
    --open_bars_;
    expect_closing(U"|", bar);
    if (computed) return unsupported("a repetition whose count is computed", begin, parts);
    const Count count = Count::checked(min.value_or(0), max, in_.source(), since(bar));
    return draft_.add(
        {.kind = NodeKind::repeat, .span = since(begin), .children = parts, .count = count});
  }

  NodeId primary() {
    const std::uint32_t begin = in_.offset();
    if (at_string() || in_.peek() == '[') {
      const NodeId terminal = (at_string() ? read_peggy_literal : read_peggy_class)(in_, draft_);
      end_token();
      return terminal;
    }
    if (eat(U"."))
      return draft_.add(
          {.kind = NodeKind::set, .span = since(begin), .set = SymbolSet::all(Alphabet::utf16)});
    if (eat(U"(")) {
      const std::size_t outside = std::exchange(open_bars_, 0);
      const NodeId body = choice();
      open_bars_ = outside;
      expect_closing(U")", begin);
      return body;
    }
    if (at_code_predicate()) {
      eat(Text(1, in_.peek()));
      code_block();
      return unsupported("a semantic predicate", begin);
    }
    if (!at_name() || at_rule()) in_.fail_expected("an expression");
    std::string callee = name();
    const bool is_qualified = since(begin).end == in_.offset() && in_.peek() == '.' &&
                              (in_.peek(1) == '_' || has_property_id_start(in_.peek(1)));
    if (is_qualified && imported_.contains(callee)) {
      eat(U".");
      name();
      return unsupported(kImportedRule, begin);
    }
    return draft_.add({.kind = NodeKind::call, .span = since(begin), .name = std::move(callee)});
  }

  std::set<std::string> imported_;
  std::size_t open_bars_ = 0;
};

}  // namespace

Draft draft_of_peggy(const SourcePtr& source) {
  return with_any_braces(Braces::all,
                         [&](Braces braces) { return PeggyReader(source, braces).read(); });
}

Grammar read_peggy(const SourcePtr& source) {
  Draft draft = draft_of_peggy(source);
  merge_as_peggy(draft);
  return lower(draft);
}

}  // namespace lpeg
