#include "engine/dialects/peggy/reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "engine/base/hash.h"
#include "engine/dialects/common/refusals.h"
#include "engine/dialects/common/token_reader.h"
#include "engine/dialects/peggy/labels.h"
#include "engine/dialects/peggy/modules.h"
#include "engine/dialects/peggy/optimizer.h"
#include "engine/dialects/peggy/reach.h"
#include "engine/dialects/peggy/refusals.h"
#include "engine/dialects/peggy/releases.h"
#include "engine/dialects/peggy/terminals.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

bool in_name(Symbol c) {
  return c == '$' || c == U'\u200C' || c == U'\u200D' || has_property_id_continue(c);
}

class PeggyReader final : TokenReader {
 public:
  PeggyReader(const ToRead& given, Braces braces) : TokenReader(given, braces) {
    draft_.alphabet = Alphabet::utf16;
  }

  Draft read(peggy::Initializers initializers) && {
    initializers_ = std::move(initializers);
    set_startup();
    for (const SourcePart& part : in_.source().parts()) {
      files_.emplace_back();
      imported_.clear();
      read_rules(part.span);
    }
    peggy::link_modules(draft_, files_);
    peggy::check_rules(draft_);
    if (engine().version >= peggy::kCodePoints) {
      refuse_escapes(draft_, [](TextView rest, bool is_in_class) {
        return !rest.starts_with('p') || (is_in_class && rest.starts_with(U"p{"));
      });
    }
    // A syntax error blanks the nodes of its rule.
    std::erase_if(coded_, [&](const auto& one) { return draft_.nodes[one.node].shapings.empty(); });
    peggy::settle_actions(draft_, coded_, predicates_write_);
    optimize_as_peggy(draft_);
    return std::move(draft_);
  }

  std::vector<std::string> modules() && {
    files_.emplace_back();
    enter(in_.source().main_part().span);
    read_imports();
    return files_.back().modules;
  }

  /// A rule may use those of a later file, so they are all read first.
  peggy::Initializers initializers() && {
    try {
      for (const SourcePart& part : in_.source().parts()) {
        files_.emplace_back();
        enter(part.span);
        prologue();
        for (const auto& [name, binding] : files_.back().bindings)
          initializers_.add_import(name, binding.module + ' ' + binding.rule);
      }
    } catch (const InputError&) {
      initializers_.give_up();
    }
    for (const auto& [span, before] : draft_.code_blocks)
      initializers_.add(in_.source().text(span));
    return std::move(initializers_);
  }

 private:
  void set_startup() {
    const peggy::Conduct conduct = initializers_.startup();
    const bool steers = conduct.reach != peggy::Reach::values;
    if (!steers && !conduct.throws) return;
    // What it does with the rules that it calls depends on them all.
    draft_.traits.startup = {steers ? Startup::Power::steers : Startup::Power::throws,
                             conduct.reach == peggy::Reach::rules
                                 ? std::to_string(stable_hash(encode(in_.source().text())))
                                 : std::to_string(conduct.context)};
  }

  void read_imports() {
    while (in_.at(U"import") && !at_heading()) import_declaration();
  }

  void prologue() override {
    read_imports();
    int room = in_.at(U"{{") && engine().version >= peggy::kTopLevelCode ? 2 : 1;
    for (; in_.peek() == '{'; end_statement()) {
      const Span brace{in_.offset(), in_.offset() + 1};
      if (room-- == 0) refuse(brace, "this initializer is one too many", "join it to the last");
      code_block(Language::javascript);
      if (!in_.source().text(since(brace.begin)).ends_with(U"}}")) room = std::min(room, 0);
    }
    draft_.traits.prelude += take_tokens();
  }

  /// For syntax that the engine may be too old for.
  void require(const Version& release, std::string_view what) const {
    if (engine().version >= release) return;
    in_.source().fail({in_.offset(), in_.offset() + 1},
                      fmt::format("{} needs Peggy {}.{} or later", what, release[0], release[1]));
  }

  bool skip_comment() override { return skip_c_comment(kJavascriptLineBreaks); }
  bool is_space(Symbol blank) const override { return blank != 0x85 && blank != 0x200B; }

  void skip_semicolons(bool takes_many) {
    const std::uint32_t begin = in_.offset();
    std::size_t count = 0;
    while (eat(U";")) ++count;
    if (count > 1 && !takes_many)
      refuse(since(begin), "it takes only one ; here", "remove the rest");
  }

  /// A rule or initializer ends in a semicolon, or else with its line or its file.
  void end_statement() {
    const Span gap{since(0).end, in_.offset()};
    if (in_.peek() == ';' || in_.at_end())
      return skip_semicolons(engine().version >= peggy::kManySemicolons);
    const std::size_t line = in_.source().text(gap).find_first_of(kJavascriptLineBreaks);
    if (line == TextView::npos)
      return refuse({gap.end, gap.end + 1}, "this begins on the line where the text before it ends",
                    "put a line break or a ; before it");
    for (auto comment = draft_.comments.lower_bound({gap.begin, 0});
         comment != draft_.comments.end() && comment->first.begin < gap.begin + line; ++comment) {
      if (comment->first.end > gap.begin + line)
        refuse(comment->first, "a comment of several lines cannot begin where a rule ends",
               "put a line break or a ; before it");
    }
  }

  bool at_name() const {
    return in_.peek() == '_' || has_property_id_start(in_.peek()) || in_.at(U"\\u");
  }
  /// In PEG.js the name of a rule or label may begin with `$`, which elsewhere is an operator.
  bool at_new_name() const { return at_name() || in_.peek() == '$'; }
  bool at_string() const { return in_.at_one_of(U"'\""); }

  std::string name() {
    if (in_.peek() == '$' && engine().version >= peggy::kNoDollarNames)
      refuse({in_.offset(), in_.offset() + 1}, "no name may begin with $", "choose another");
    Text text;
    do {
      text += in_.take_while(in_name);
    } while (eat_escape_in_name(text));
    end_token();
    return encode(text);
  }

  bool eat_escape_in_name(Text& name) {
    const std::uint32_t begin = in_.offset();
    if (!in_.eat(U"\\u")) return false;
    const bool braced = in_.eat('{');
    const std::optional<std::uint32_t> value = braced ? in_.number(16) : in_.number(16, 4, 4);
    if (!value || *value > kMaxCodePoint || (braced && !in_.eat('}')) || !in_name(*value))
      in_.fail_since(begin, "this escape is not a character that a name can hold");
    name += Symbol{*value};
    return true;
  }

  std::string string() {
    const Text units = read_javascript_string(in_, engine().version);
    end_token();
    return encode(from_utf16(units));
  }

  bool eat_word(const std::string& word) {
    return at_name() && ahead([&] { return name() == word; }) && name() == word;
  }

  std::string binding_name() {
    if (!at_name()) in_.fail_expected("the rest of the import");
    return name();
  }

  /// The name has just been read.
  void add_imported(const std::string& ours, bool is_rule) {
    const bool is_new = imported_.emplace(ours, is_rule).second;
    if (is_new && !peggy::is_reserved(ours, engine().version)) return;
    refuse({since(0).end - 1, since(0).end},
           fmt::format("'{}' is {}", ours,
                       is_new ? "a reserved word of JavaScript" : "imported twice"),
           "import it under another name");
  }

  /// `a, * as lib` or `a, { b, c as d }`, as local names and the module's own.
  std::map<std::string, std::string> import_clause() {
    std::map<std::string, std::string> names;
    do {
      if (eat(U"{")) {
        while (!eat(U"}")) {
          const std::string theirs = at_string() ? string() : binding_name();
          const std::string ours = eat_word("as") ? binding_name() : theirs;
          names[ours] = theirs;
          add_imported(ours, /*is_rule=*/true);
          eat(U",");
        }
      } else {
        const bool is_module = eat(U"*");
        if (is_module && !eat_word("as")) in_.fail_expected("\"as\"");
        const std::string ours = binding_name();
        names[ours] = "";
        add_imported(ours, !is_module);
      }
    } while (eat(U","));
    if (!eat_word("from")) in_.fail_expected("\"from\"");
    return names;
  }

  void import_declaration() {
    require(peggy::kImports, "an import");
    if (!eat_word("import")) in_.fail_expected("an import or a rule");
    const auto names = at_string() ? std::map<std::string, std::string>() : import_clause();
    if (!at_string()) in_.fail_expected("the name of a module, in quotes");
    const std::string module = string();
    for (const auto& [ours, theirs] : names) files_.back().bindings[ours] = {module, theirs};
    if (!names.empty()) files_.back().modules.push_back(module);
    skip_semicolons(/*takes_many=*/false);
  }

  std::optional<DraftRule> heading() override {
    const std::uint32_t begin = in_.offset();
    if (!at_new_name()) return std::nullopt;
    const DraftRule rule{name(), since(begin)};
    if (at_string()) string();
    return in_.peek() == '=' ? std::optional(rule) : std::nullopt;
  }

  void rule() override {
    labels_ = {};  // A syntax error leaves sequences and bars open.
    checks_ = peggy::LabelChecks(draft_);
    open_bars_ = 0;
    const std::uint32_t begin = in_.offset();
    if (!at_new_name())
      in_.fail_expected(draft_.rules.empty() ? "a rule, as in name = \"text\""
                                             : "an expression or the next rule");
    DraftRule rule{name(), since(begin)};
    if (imported_.contains({rule.name, true}))
      refuse(rule.span, fmt::format("a rule '{}' is already imported", rule.name),
             "rename one of them");
    const bool has_display_name = at_string();
    if (const std::uint32_t quote = in_.offset(); has_display_name) {
      string();
      draft_.implied({NodeKind::literal, since(quote)});  // To have its escapes checked.
    }
    expect(U"=", "after the name of the rule");
    rule.body = wrapped_if(has_display_name, choice());
    rule.tokens = take_tokens();
    end_statement();
    take_tokens();
    draft_.rules.push_back(std::move(rule));
  }

  NodeId choice() {
    const Scanner::Nested nested(in_);
    return separated_list(NodeKind::choice, U"/", [&] { return sequence(); });
  }

  NodeId sequence() {
    const std::uint32_t begin = in_.offset();
    labels_.begin_sequence();
    const auto start = checks_.start();
    std::vector<WrittenItem> written;
    do {
      written.push_back(written_item([&] { labelled(); }));
    } while (in_.at_one_of(U"@&!('\"[.") || (at_new_name() && !at_heading()));
    const Span span = since(begin);
    draft_.lists.push_back({NodeKind::sequence, span, std::move(written)});
    checks_.end_sequence(start, in_.peek() == '{');
    if (in_.peek() == '{') return with_action(span);
    const peggy::CodedSequence plain = labels_.end_sequence(draft_, span, std::nullopt);
    if (plain.lends) coded_.push_back(plain);
    return plain.node;
  }

  NodeId with_action(Span span) {
    const std::uint32_t brace = in_.offset();
    const Text code = draft_.lists.back().action = code_block(Language::javascript);
    const peggy::Conduct conduct = conduct_at(since(brace));
    draft_.lists.back().action_reads_span = conduct.reads_span;
    peggy::CodedSequence& coded = coded_.emplace_back(
        labels_.end_sequence(draft_, span, Action{code, since(brace)}, conduct));
    Node& node = draft_.nodes[wrapped_if(true, coded.node)];
    coded.action = node.wrappers.size();
    node.wrappers.push_back({.kind = Wrapper::Kind::action,
                             .text = code + decode(std::to_string(conduct.context)).text,
                             .code = since(brace)});
    if (coded.test) note_throws(*coded.test, conduct);
    return if_it_steers(conduct.reach, span.begin, {coded.node}).value_or(coded.node);
  }

  peggy::Conduct conduct_at(Span code) const {
    return initializers_.conduct_of(in_.source().text(code), labels_.in_sight());
  }

  void note_throws(NodeId test, const peggy::Conduct& conduct) {
    Node& node = draft_.nodes[test];
    if (conduct.throws)
      node.wrappers.push_back({Wrapper::Kind::form, {}, Wrapper::Power::throws, node.span});
  }

  /// What stands for code that takes part in parsing.
  std::optional<NodeId> if_it_steers(peggy::Reach reach, std::uint32_t begin,
                                     std::vector<NodeId> parts) {
    if (reach == peggy::Reach::values) return std::nullopt;
    return unsupported(reach == peggy::Reach::rules
                           ? kRuleCalledByCode
                           : "code that may move peg$currPos or change the input",
                       begin, std::move(parts));
  }

  NodeId wrapped_if(bool is_wrapped, NodeId id) {
    if (is_wrapped) draft_.nodes[id].is_bare = false;
    return id;
  }

  NodeId with_value(Mark value, NodeId id) {
    return draft_.shape(id, {Shaping::Kind::around, value});
  }

  NodeId add_wrapper(NodeId id, Wrapper::Kind kind, Text text = {}) {
    draft_.nodes[id].wrappers.push_back({kind, std::move(text)});
    return id;
  }

  /// Adds an item to the sequence that is being read.
  void labelled() {
    if (in_.peek() == '@') require(peggy::kPlucks, "picking a value with @");
    const std::uint32_t begin = in_.offset();
    const auto start = checks_.start();
    const bool plucks = eat(U"@");
    if (plucks) refuse_gap(begin);
    std::string label;
    if (at_new_name() && ahead([&] { return !name().empty() && in_.peek() == ':'; })) {
      label = name();
      eat(U":");
      if (plucks && engine().version < peggy::kSpaceAfterPluck) refuse_gap(begin);
    }
    end_label();
    const Span place = since(begin);
    if (plucks && at_only_code_predicate())
      refuse(place, "a semantic predicate has no value for @ to pick", "remove the @");
    const bool is_lookahead = in_.at_one_of(U"&!") && !at_code_predicate();
    const NodeId item =
        is_lookahead ? lookahead() : wrapped_if(plucks || !label.empty(), as_text());
    if (!label.empty()) add_wrapper(item, Wrapper::Kind::label, decode(label).text);
    if (plucks) add_wrapper(item, Wrapper::Kind::form, U"@");
    if (plucks || !label.empty()) {
      ++labels_and_plucks_;
      checks_.end_item(start, label, plucks, place);
    }
    labels_.add_item(item, std::move(label), plucks);
  }

  /// With any number of brackets around it, and no operator.
  bool at_only_code_predicate() {
    return ahead([&] {
      std::size_t open = 0;
      while (eat(U"(")) ++open;
      if (!at_code_predicate() || !(eat(U"&") || eat(U"!"))) return false;
      code_block(Language::javascript);
      while (open > 0 && eat(U")")) --open;
      return open == 0 && !in_.at_one_of(open_bars_ > 0 ? U"?*+" : U"?*+|");
    });
  }

  NodeId as_text() {
    if (!eat(U"$")) return suffixed();
    const NodeId item =
        add_wrapper(draft_.shape(suffixed(), Shaping::as_text()), Wrapper::Kind::text);
    return wrapped_if(draft_.nodes[item].kind == NodeKind::call, item);
  }

  NodeId lookahead() {
    const std::uint32_t begin = in_.offset();
    const NodeKind kind = in_.take() == '!' ? NodeKind::not_predicate : NodeKind::and_predicate;
    end_token();
    return with_value(Mark::undefined, wrap(kind, suffixed(), begin));
  }

  NodeId code_predicate() {
    const std::uint32_t begin = in_.offset();
    const bool is_negative = eat(U"!");
    if (!is_negative) eat(U"&");
    checks_.add_code();
    const std::uint32_t brace = in_.offset();
    const Text code = code_block(Language::javascript);
    const peggy::Conduct conduct = conduct_at(since(brace));
    if (const std::optional<NodeId> steering = if_it_steers(conduct.reach, begin, {}))
      return *steering;
    predicates_write_ |= conduct.writes || conduct.mutates;
    const NodeId test = draft_.add_operation(
        {Operation::Kind::predicate, code, labels_.read_by(code)}, since(begin));
    note_throws(test, conduct);
    if (!is_negative) return test;
    draft_.nodes[test].written = false;
    return wrap(NodeKind::not_predicate, test, begin);
  }

  bool at_code_predicate() {
    return ahead([&] { return (eat(U"&") || eat(U"!")) && in_.peek() == '{'; });
  }

  NodeId suffixed() {
    const std::uint32_t begin = in_.offset();
    const NodeId body = primary();
    if (const std::optional<Count> count = sign_count()) {
      return with_value(count->unbounded() ? Mark::list : Mark::optional,
                        wrap(NodeKind::repeat, body, begin, *count));
    }
    // Inside a separator, a bar may also be the one that closes it.
    const bool has_bounds = ahead([&] {
      if (!eat(U"|")) return false;
      if (open_bars_ == 0 || is_digit(in_.peek()) || in_.at(U"..")) return true;
      return at_name() && !name().empty() && (in_.at_one_of(U"|,") || in_.at(U".."));
    });
    return has_bounds ? with_value(Mark::list, bounded(body, begin)) : body;
  }

  /// `|n|`, `|n..m|`, or either with `, separator`.
  NodeId bounded(NodeId body, std::uint32_t begin) {
    const std::uint32_t bar = in_.offset();
    require(peggy::kRanges, "a repetition between bars");
    eat(U"|");
    bool computed = false;
    constexpr std::uint32_t kComputed = Count::kUnbounded - 1;
    const auto bound = [&]() -> std::optional<std::uint32_t> {
      if (!at_name() && in_.peek() != '{') return number();
      computed = true;
      if (name().empty()) code_block(Language::javascript);
      return kComputed;
    };
    const std::optional<std::uint32_t> min = bound();
    const bool is_range = eat(U"..");
    if (!min && !is_range) in_.fail_expected("a number or \"..\"");
    const std::optional<std::uint32_t> max = is_range ? bound() : min;
    std::vector<NodeId> parts{body};
    ++open_bars_;
    if (eat(U",")) parts.push_back(draft_.shape(choice(), {Shaping::Kind::quiet}));
    --open_bars_;
    expect_closing(U"|", bar);
    if (max == 0U) refuse(since(bar), "nothing can be repeated 0 times", "remove the expression");
    if (computed) {
      // As far as Peggy's checks know the count.
      const std::uint32_t least = min == kComputed ? 0 : std::min(min.value_or(0), 2U);
      const NodeId turns = draft_.implied({.kind = NodeKind::repeat,
                                           .span = since(begin),
                                           .children = parts,
                                           .count = {least, max ? 2 : Count::kUnbounded}});
      return unsupported("a repetition whose count is computed", begin, {turns});
    }
    // Peggy takes bounds that are out of order. It then runs the turns, and fails.
    const bool fails = max && min > max;
    const Count count = Count::checked(fails ? 0 : min.value_or(0), max, in_.source(), since(bar));
    const Node loop{
        .kind = NodeKind::repeat, .span = since(begin), .children = parts, .count = count};
    if (!fails)
      return add_wrapper(draft_.add(loop), Wrapper::Kind::form, parts.size() > 1 ? U"|," : U"|");
    const NodeId turns = draft_.implied(loop);
    const NodeId failure = draft_.implied({.kind = NodeKind::set, .span = since(begin)});
    return draft_.list(NodeKind::sequence, {turns, failure}, since(begin));
  }

  NodeId primary() {
    const std::uint32_t begin = in_.offset();
    if (at_string() || in_.peek() == '[') {
      const NodeId terminal = (at_string() ? read_peggy_literal : read_peggy_class)(in_, draft_);
      end_token();
      return draft_.shape(terminal, Shaping::as_text());
    }
    if (eat(U".")) {
      return draft_.add({.kind = NodeKind::set,
                         .span = since(begin),
                         .set = SymbolSet::all(Alphabet::utf16),
                         .shapings = {Shaping::as_text()}});
    }
    if (eat(U"(")) {
      const std::size_t outside = std::exchange(open_bars_, 0);
      const std::size_t before = labels_and_plucks_;
      const NodeId body = choice();
      open_bars_ = outside;
      expect_closing(U")", begin);
      // The brackets hide a label or a pluck from the sequence around them.
      return labels_and_plucks_ == before ? body : add_wrapper(body, Wrapper::Kind::form, U"(");
    }
    if (at_code_predicate()) return with_value(Mark::undefined, code_predicate());
    if (!at_name() || at_heading()) in_.fail_expected("an expression");
    std::string callee = name();
    const bool is_qualified = since(begin).end == in_.offset() && in_.peek() == '.' &&
                              (in_.peek(1) == '_' || has_property_id_start(in_.peek(1)));
    const auto imports_it = [&](const peggy::File& file) { return file.bindings.contains(callee); };
    if (is_qualified && std::ranges::any_of(files_, imports_it)) {
      eat(U".");
      callee += '.' + name();
    } else if (is_qualified && engine().version >= peggy::kImports) {
      refuse(since(begin), fmt::format("it takes '{}' for a module, and none is imported", callee),
             "put a space before the dot, or import the module");
    }
    return draft_.add({.kind = NodeKind::call, .span = since(begin), .name = std::move(callee)});
  }

  std::vector<peggy::File> files_;
  std::set<std::pair<std::string, bool>>
      imported_;  // By this file: each name, and if it is a rule.
  peggy::Labels labels_;
  peggy::LabelChecks checks_{draft_};
  std::size_t open_bars_ = 0;
  std::size_t labels_and_plucks_ = 0;  // So far.
  peggy::Initializers initializers_;
  std::vector<peggy::CodedSequence> coded_;
  bool predicates_write_ = false;
};

}  // namespace

Draft read_peggy(const ToRead& given) {
  return with_any_braces(given, Braces::all, [&](Braces braces) {
    return PeggyReader(given, braces).read(PeggyReader(given, braces).initializers());
  });
}

std::vector<std::string> peggy_imports(const SourcePtr& source) {
  const ToRead given{.source = source, .traits = {.engine = {.version = peggy::kCodePoints}}};
  return PeggyReader(given, Braces::all).modules();
}

}  // namespace lpeg
