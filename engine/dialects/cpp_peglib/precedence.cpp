// The instruction `precedence` on `E <- Atom (Op Atom)*`. The levels shape only the tree, but the
// instruction changes what is consumed too: the loop stops at an operator whose token is not
// listed, and the rule fails if a listed operator has no operand after it. So it means
//
//   Atom (Listed Op Atom)* !(Listed Op)
//
// where Listed tests that the token of Op is one of the operators. A PEG cannot look at a token,
// but it can test that the input begins with "<=" and that the token consumes exactly two symbols.
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <tuple>

#include "engine/dialects/cpp_peglib/file.h"
#include "engine/unicode/unicode.h"

namespace lpeg::peglib {
namespace {

/// The operator's rule has a form that this does not follow.
struct NotModelled {};

/// Builds, for an expression e and a length n, one that consumes n symbols where e does, and fails
/// everywhere else.
class ExactLength {
 public:
  ExactLength(File& file, Span span) : file_(file), draft_(file.draft), span_(span) {
    for (const Departure& departure : draft_.departures) departing_.insert(departure.written);
  }

  NodeId of(NodeId id, std::size_t length) {
    if (departing_.contains(id)) throw NotModelled();
    return from(id, 0, length);
  }

  NodeId make(NodeKind kind, std::vector<NodeId> children) {
    return draft_.implied({kind, span_, std::move(children)});
  }

  /// `text`, with no check for the end of a word and no white space.
  NodeId symbols(const Text& text, const CaseFolding* folding = nullptr) {
    std::vector<NodeId> items;
    for (const Symbol c : text) {
      const SymbolSet set =
          folding != nullptr ? folding->close(SymbolSet::of(c)) : SymbolSet::of(c);
      items.push_back(draft_.implied({.kind = NodeKind::set, .span = span_, .set = set}));
    }
    return make(NodeKind::sequence, std::move(items));
  }

 private:
  static constexpr std::size_t kMostSteps = 20'000;
  static constexpr std::size_t kDeepest = 100;

  NodeId never() { return make(NodeKind::choice, {}); }

  /// For a sequence or a loop, what is left of it after `done` items or turns.
  NodeId from(NodeId id, std::size_t done, std::size_t length) {
    const std::tuple key(id, done, length);
    if (const auto known = known_.find(key); known != known_.end()) return known->second;
    if (++depth_ > kDeepest || known_.size() > kMostSteps) throw NotModelled();
    const NodeId result = build(id, done, length);
    --depth_;
    return known_[key] = result;
  }

  NodeId build(NodeId id, std::size_t done, std::size_t length) {
    const Node node = draft_.nodes[id];
    switch (node.kind) {
      case NodeKind::set: return length == 1 ? id : never();
      case NodeKind::literal: return length == node.text.size() ? id : never();
      case NodeKind::not_predicate:
      case NodeKind::and_predicate: return length == 0 ? id : never();
      case NodeKind::token: return of(node.children.front(), length);
      case NodeKind::dictionary: return dictionary(id, length);
      case NodeKind::choice: return choice(node, length);
      case NodeKind::sequence:
        if (done < node.children.size())
          return make(NodeKind::choice, splits(id, node.children[done], done + 1, 0, length));
        return length == 0 ? make(NodeKind::sequence, {}) : never();
      case NodeKind::repeat: return loop(id, done, length);
      default: break;
    }
    const DraftRule* callee = file_.callee(node, {});
    if (callee == nullptr || !callee->parameters.empty() ||
        file_.precedences.contains(callee->name))
      throw NotModelled();
    return of(callee->body, length);
  }

  /// The ways in which `item` and the rest of `id` can share the length. At most one succeeds.
  std::vector<NodeId> splits(NodeId id, NodeId item, std::size_t done, std::size_t least,
                             std::size_t length) {
    std::vector<NodeId> ways;
    for (std::size_t own = least; own <= length; ++own)
      ways.push_back(make(NodeKind::sequence, {of(item, own), from(id, done, length - own)}));
    return ways;
  }

  NodeId loop(NodeId id, std::size_t done, std::size_t length) {
    const Count count = draft_.nodes[id].count;
    const NodeId body = draft_.nodes[id].children.front();
    if (done == count.max) return length == 0 ? make(NodeKind::sequence, {}) : never();
    // The turns of an unbounded loop consume, and past the least they are all alike.
    std::vector<NodeId> ways =
        count.unbounded() ? splits(id, body, std::min<std::size_t>(done + 1, count.min), 1, length)
                          : splits(id, body, done + 1, 0, length);
    if (length == 0 && done >= count.min) ways.push_back(make(NodeKind::not_predicate, {body}));
    return make(NodeKind::choice, std::move(ways));
  }

  NodeId choice(const Node& node, std::size_t length) {
    std::vector<NodeId> ways;
    for (auto next = node.children.begin(); next != node.children.end(); ++next) {
      const NodeId earlier = make(NodeKind::choice, {node.children.begin(), next});
      ways.push_back(
          make(NodeKind::sequence, {make(NodeKind::not_predicate, {earlier}), of(*next, length)}));
    }
    return make(NodeKind::choice, std::move(ways));
  }

  NodeId dictionary(NodeId id, std::size_t length) {
    std::vector<NodeId> longer;
    std::vector<NodeId> exact;
    for (const NodeId entry : std::vector(draft_.nodes[id].children)) {
      if (departing_.contains(entry)) throw NotModelled();
      const Node literal = draft_.nodes[entry];
      if (literal.text.size() >= length && length > 0)
        (literal.text.size() > length ? longer : exact)
            .push_back(symbols(literal.text, literal.folding));
    }
    return make(NodeKind::sequence,
                {make(NodeKind::and_predicate, {id}),
                 make(NodeKind::not_predicate, {make(NodeKind::choice, longer)}),
                 make(NodeKind::choice, exact)});
  }

  File& file_;
  Draft& draft_;
  Span span_;
  absl::flat_hash_set<NodeId> departing_;
  absl::flat_hash_map<std::tuple<NodeId, std::size_t, std::size_t>, NodeId> known_;
  std::size_t depth_ = 0;
};

/// The rule that `op` calls. A macro must be given the same one everywhere.
const DraftRule& operator_rule(const File& file, const DraftRule& rule, NodeId op) {
  const Draft& draft = file.draft;
  std::set<const DraftRule*> found;
  const auto place = std::ranges::find(rule.parameters, draft.nodes[op].name);
  if (rule.parameters.empty()) found.insert(file.callee(draft.nodes[op], rule));
  for (const DraftRule& caller : draft.rules) {
    if (place == rule.parameters.end()) break;
    for (const NodeId id : draft.subtree(caller.body)) {
      const Node& call = draft.nodes[id];
      if (file.callee(call, caller) != &rule || call.children.size() != rule.parameters.size())
        continue;
      const auto index = static_cast<std::size_t>(place - rule.parameters.begin());
      found.insert(file.callee(draft.nodes[call.children[index]], caller));
    }
  }
  if (found.size() != 1 || *found.begin() == nullptr) throw NotModelled();
  const DraftRule& result = **found.begin();
  if (!result.parameters.empty() || file.without_white_space.contains(result.name) ||
      file.precedences.contains(result.name))
    throw NotModelled();
  return result;
}

/// The expression whose text is the token of `rule`: its first `< >`, or else all of it.
NodeId token_of(const File& file, const DraftRule& rule) {
  const Draft& draft = file.draft;
  const Node& body = draft.nodes[rule.body];
  const NodeId head =
      body.kind == NodeKind::sequence && !body.children.empty() ? body.children.front() : rule.body;
  const bool is_marked = draft.nodes[head].kind == NodeKind::token;
  const NodeId token = is_marked ? head : rule.body;
  for (const NodeId id : draft.subtree(token)) {
    const Node& node = draft.nodes[id];
    const bool may_skip = node.kind == NodeKind::literal || node.kind == NodeKind::call;
    const bool may_mark = (node.kind == NodeKind::token && id != token) ||
                          (node.kind == NodeKind::call && !node.children.empty());
    if (may_mark || (may_skip && !is_marked && draft.white_space)) throw NotModelled();
  }
  return token;
}

NodeId climbing_body(File& file, const DraftRule& rule, NodeId body, const Precedence& precedence) {
  Draft& draft = file.draft;
  // The engine looks at these four places, and drops whatever else the rule has.
  const auto item = [&](NodeId id, std::size_t index, NodeKind kind) {
    const Node& node = draft.nodes[id];
    if (node.children.size() <= index || draft.nodes[node.children[index]].kind != kind)
      throw NotModelled();
    return node.children[index];
  };
  if (draft.nodes[body].kind != NodeKind::sequence || rule.name.starts_with('%'))
    throw NotModelled();
  const NodeId atom = item(body, 0, NodeKind::call);
  const NodeId op =
      item(item(item(body, 1, NodeKind::repeat), 0, NodeKind::sequence), 0, NodeKind::call);
  const NodeId token = token_of(file, operator_rule(file, rule, op));

  ExactLength exact(file, precedence.span);
  std::vector<NodeId> ways;
  for (const Text& text : precedence.operators) {
    NodeId whole = exact.of(token, text.size());
    if (draft.nodes[token].kind == NodeKind::token) whole = exact.make(NodeKind::token, {whole});
    ways.push_back(exact.make(NodeKind::sequence,
                              {exact.make(NodeKind::and_predicate, {exact.symbols(text)}), whole}));
  }
  const NodeId listed = exact.make(
      NodeKind::sequence,
      {exact.make(NodeKind::and_predicate, {exact.make(NodeKind::choice, std::move(ways))}), op});
  const NodeId turns =
      exact.make(NodeKind::repeat, {exact.make(NodeKind::sequence, {listed, atom})});
  return exact.make(NodeKind::sequence,
                    {atom, turns, exact.make(NodeKind::not_predicate, {listed})});
}

}  // namespace

void apply_precedences(File& file) {
  Draft& draft = file.draft;
  std::map<std::size_t, NodeId> bodies;
  for (const auto& [name, precedence] : file.precedences) {
    const std::size_t index = file.rules.at(name);
    const DraftRule& rule = draft.rules[index];
    const bool is_wrapped =
        file.without_white_space.contains(name) ||
        std::ranges::count(draft.departures, rule.body, &Departure::written) > 0;
    try {
      if (is_wrapped || std::ranges::count(precedence.operators, Text()) > 0) throw NotModelled();
      bodies[index] = climbing_body(file, rule, rule.body, precedence);
    } catch (const NotModelled&) {
      bodies[index] =
          draft.unmodelled("precedence is not modelled for this form of rule or operator",
                           precedence.span, {rule.body});
    }
  }
  for (const auto& [index, body] : bodies) draft.rules[index].body = body;
}

}  // namespace lpeg::peglib
