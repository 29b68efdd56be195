// The first three steps of pest's optimizer, which keep the meaning: it nests to the right, makes
// `(!("a" | "b") ~ ANY)*` in an atomic rule a search for those strings, and writes counts out.
#include <algorithm>
#include <vector>

#include "engine/dialects/pest/passes.h"
#include "engine/dialects/pest/releases.h"

namespace lpeg::pest {
namespace {

class Importer {
 public:
  Importer(Draft& draft, const RuleIndex& rules, bool is_atomic, Terms& terms)
      : draft_(draft), rules_(rules), is_atomic_(is_atomic), terms_(terms) {}

  TermId import(NodeId id) {
    Term term = convert(id);
    term.span = draft_.nodes[id].span;
    term.same_as = id;
    return terms_.add(std::move(term));
  }

 private:
  using Strings = std::vector<Text>;

  /// A tag is a sequence too, of one item and with a name.
  bool is_list(NodeId id, NodeKind kind) const {
    return draft_.nodes[id].kind == kind && draft_.nodes[id].name.empty();
  }

  void flatten(NodeId id, NodeKind kind, std::vector<NodeId>& items) const {
    if (!is_list(id, kind)) return items.push_back(id);
    for (const NodeId child : draft_.nodes[id].children) flatten(child, kind, items);
  }

  std::vector<NodeId> items_of(NodeId id, NodeKind kind) const {
    std::vector<NodeId> items;
    flatten(id, kind, items);
    return items;
  }

  Term chain(Op op, const std::vector<TermId>& items) {
    TermId rest = items.back();
    for (std::size_t i = items.size() - 1; i-- > 0;) rest = terms_.pair(op, items[i], rest);
    return terms_[rest];
  }

  Term convert(NodeId id) {
    const Node node = draft_.nodes[id];
    if (node.kind == NodeKind::literal)
      return {.op = node.folding != nullptr ? Op::caseless : Op::string, .text = text_of(id)};
    if (is_list(id, NodeKind::sequence) || is_list(id, NodeKind::choice)) {
      std::vector<TermId> items;
      for (const NodeId item : items_of(id, node.kind)) items.push_back(import(item));
      return chain(node.kind == NodeKind::choice ? Op::choice : Op::sequence, items);
    }
    if (node.kind == NodeKind::repeat && (node.is_unrolled || node.count != kOneOrMore))
      return loop(id);
    const Text key = Symbol{index_of(node.kind)} + decode(node.name).text + U' ' + node.text;
    if (node.children.empty()) return {.op = Op::atom, .text = key, .node = id};
    return {.op = Op::wrapper, .left = import(node.children.front()), .text = key, .node = id};
  }

  /// A literal as pest has read it.
  Text text_of(NodeId literal) const {
    // The reader has added these departures, in the order of their nodes.
    const auto read = std::ranges::partition_point(draft_.departures, [&](const Departure& other) {
      return other.written < literal && draft_.nodes[other.written].kind == NodeKind::literal;
    });
    const bool departs = read != draft_.departures.end() && read->written == literal;
    return draft_.nodes[departs ? read->run : literal].text;
  }

  Term loop(NodeId id) {
    const Node node = draft_.nodes[id];
    if (const std::optional<Strings> strings = searched_strings(node)) return search(id, *strings);
    const TermId body = import(node.children.front());
    const auto [min, max] = node.count;
    std::vector<TermId> turns(min, body);
    if (node.count.unbounded()) {
      turns.push_back(terms_.around(Op::star, body));
    } else {
      turns.resize(max, terms_.around(Op::optional, body));
    }
    // pest refuses a count of 0.
    return turns.empty() ? Term{.op = Op::atom, .node = id} : chain(Op::sequence, turns);
  }

  Term search(NodeId id, const Strings& strings) {
    const Version& version = draft_.traits.engine.version;
    if (version >= kSearchByMemchr && version < kSearchMended && strings.size() == 3 &&
        !strings[0].empty() && !strings[1].empty() && strings[2].empty()) {
      draft_.depart_unmodelled(
          id,
          "what pest before 2.9.4 does here depends on its feature memchr, and is not modelled");
    }
    Text key;
    for (const Text& string : strings) key += Symbol{kMaxCodePoint + 1} + string;
    return {.op = Op::atom, .text = key, .node = id};
  }

  std::optional<Strings> searched_strings(const Node& loop) const {
    if (!is_atomic_ || loop.is_unrolled || loop.count != kZeroOrMore) return std::nullopt;
    const std::vector<NodeId> turn = items_of(loop.children.front(), NodeKind::sequence);
    if (turn.size() != 2 || draft_.nodes[turn[0]].kind != NodeKind::not_predicate ||
        draft_.nodes[turn[1]].kind != NodeKind::call || draft_.nodes[turn[1]].name != "ANY")
      return std::nullopt;
    Strings strings;
    std::size_t calls_left = 1000;
    for (const NodeId item : items_of(draft_.nodes[turn[0]].children.front(), NodeKind::choice)) {
      if (!collect(item, strings, calls_left)) return std::nullopt;
    }
    return strings;
  }

  /// Other rules are seen before they are nested to the right, so there the first part of a choice
  /// must be no choice itself: there are only two alternatives, or the rest stands in brackets.
  bool collect(NodeId id, Strings& strings, std::size_t& calls_left) const {
    const Node& node = draft_.nodes[id];
    if (node.kind == NodeKind::literal && node.folding == nullptr) {
      strings.push_back(text_of(id));
      return true;
    }
    if (calls_left == 0) throw TooLarge();
    --calls_left;
    if (node.kind == NodeKind::choice) {
      return node.children.size() == 2 && !is_list(node.children[0], NodeKind::choice) &&
             collect(node.children[0], strings, calls_left) &&
             collect(node.children[1], strings, calls_left);
    }
    return node.kind == NodeKind::call && draft_.traits.engine.version >= kSearchInlines &&
           rules_.contains(node.name) &&
           collect(draft_.rules[rules_.at(node.name)].body, strings, calls_left);
  }

  Draft& draft_;
  const RuleIndex& rules_;
  bool is_atomic_;
  Terms& terms_;
};

}  // namespace

TermId import_rule(Draft& draft, const RuleIndex& rules, const DraftRule& rule, Terms& terms) {
  return Importer(draft, rules, rule.modifier == '@', terms).import(rule.body);
}

}  // namespace lpeg::pest
