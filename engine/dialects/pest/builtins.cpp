// What pest defines by itself: the built-in rules, and the white space between items.
#include <algorithm>
#include <map>
#include <set>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/pest/passes.h"
#include "engine/dialects/pest/properties.h"
#include "engine/dialects/pest/releases.h"
#include "engine/unicode/ascii_classes.h"

namespace lpeg {
namespace {

std::optional<SymbolSet> pest_class(const std::string& name) {
  static const std::map<std::string, std::string_view> posix_names{{"ASCII", "ascii"},
                                                                   {"ASCII_ALPHA", "alpha"},
                                                                   {"ASCII_ALPHANUMERIC", "alnum"},
                                                                   {"ASCII_ALPHA_LOWER", "lower"},
                                                                   {"ASCII_ALPHA_UPPER", "upper"},
                                                                   {"ASCII_DIGIT", "digit"},
                                                                   {"ASCII_HEX_DIGIT", "xdigit"}};
  if (const auto posix = posix_names.find(name); posix != posix_names.end())
    return posix_class(posix->second);
  if (name == "ANY") return SymbolSet::all(Alphabet::unicode);
  if (name == "ASCII_NONZERO_DIGIT") return SymbolSet{{'1', '9'}};
  if (name == "ASCII_BIN_DIGIT") return SymbolSet{{'0', '1'}};
  if (name == "ASCII_OCT_DIGIT") return SymbolSet{{'0', '7'}};
  return std::nullopt;
}

/// ICU leaves out the properties that serve only to derive others.
bool is_contributory(const std::string& name) {
  static const std::set<std::string> names{"OTHER_ALPHABETIC",
                                           "OTHER_DEFAULT_IGNORABLE_CODE_POINT",
                                           "OTHER_GRAPHEME_EXTEND",
                                           "OTHER_ID_CONTINUE",
                                           "OTHER_ID_START",
                                           "OTHER_LOWERCASE",
                                           "OTHER_MATH",
                                           "OTHER_UPPERCASE"};
  return names.contains(name);
}

std::optional<NodeId> make_builtin(Draft& draft, const std::string& name) {
  const auto literal = [&](TextView text) {
    return draft.implied({.kind = NodeKind::literal, .text = Text(text)});
  };
  if (name == "SOI") return draft.implied({NodeKind::start_of_input});
  if (name == "EOI") {
    return draft.shape(
        draft.implied({NodeKind::not_predicate, {}, {make_builtin(draft, "ANY").value()}}),
        {Shaping::Kind::around, Mark::rule, U"EOI"});
  }
  if (name == "NEWLINE")
    return draft.implied(
        {NodeKind::choice, {}, {literal(U"\n"), literal(U"\r\n"), literal(U"\r")}});
  if (is_contributory(name))
    return draft.implied(
        {.kind = NodeKind::unsupported, .name = name + " is not modelled, since ICU lacks it"});
  std::optional<SymbolSet> set = pest_class(name);
  if (const Engine& engine = draft.traits.engine; !set) {
    set = pest::unicode_rule(name, engine.version);
    if (set && engine.version < pest::kUnicode15 && !engine.as_written)
      return draft.unmodelled(name + " is not modelled for pest before 2.4", {});
  }
  return set ? std::optional(draft.implied({.kind = NodeKind::set, .set = *set})) : std::nullopt;
}

/// `WHITESPACE* (COMMENT WHITESPACE*)*`, or as much of it as the grammar defines.
std::optional<NodeId> make_white_space(Draft& draft, const RuleIndex& rules) {
  std::vector<NodeId> items;
  for (const char* name : {"WHITESPACE", "COMMENT"}) {
    if (!rules.contains(name)) continue;
    const Span span = draft.rules[rules.at(name)].span;
    std::vector<NodeId> turn = items;
    turn.insert(turn.begin(), draft.implied({.kind = NodeKind::call, .span = span, .name = name}));
    items.push_back(
        draft.implied({NodeKind::repeat, span, {draft.implied({NodeKind::sequence, span, turn})}}));
  }
  return items.empty() ? std::nullopt
                       : std::optional(draft.implied({NodeKind::sequence, {}, items}));
}

}  // namespace

bool pest::is_builtin(const std::string& name, const Engine& engine) {
  Draft scratch{.source = nullptr, .alphabet = Alphabet::unicode, .traits = {.engine = engine}};
  return make_builtin(scratch, name).has_value();
}

void add_pest_builtins(Draft& draft) {
  const RuleIndex rules = index_rules(draft);
  std::map<std::string, std::optional<NodeId>> builtins;
  for (const NodeId id : draft.nodes.ids()) {
    const std::string name = draft.nodes[id].name;
    if (draft.nodes[id].kind != NodeKind::call || rules.contains(name)) continue;
    const auto [entry, added] = builtins.try_emplace(name);
    if (added) entry->second = make_builtin(draft, name);
    if (!entry->second) continue;
    Node meaning = draft.nodes[*entry->second];
    meaning.span = draft.nodes[id].span;
    meaning.written = true;
    draft.replace(id, std::move(meaning));
  }
  draft.white_space = make_white_space(draft, rules);
  if (draft.white_space) draft.skipping = Skipping::between_items;
}

}  // namespace lpeg
