#include "engine/dialects/peggy/labels.h"

#include <algorithm>
#include <set>

namespace lpeg::peggy {
namespace {

/// Also in a string or a comment: a label too many costs a proof, and one too few a verdict.
bool mentions(TextView code, TextView name) {
  for (std::size_t at = code.find(name); at != TextView::npos; at = code.find(name, at + 1)) {
    // Code begins and ends with a brace.
    if (!is_word(code[at - 1]) && !is_word(code[at + name.size()])) return true;
  }
  return false;
}

}  // namespace

void Labels::add_item(NodeId item, std::string label) {
  sequences_.back().items.push_back({item, std::move(label)});
}

std::vector<std::string> Labels::read_by(TextView code) {
  const bool may_read_all = mentions(code, U"arguments") || mentions(code, U"eval") ||
                            code.find(U"\\u") != TextView::npos;
  std::set<std::string> names;
  for (Sequence& sequence : sequences_) {
    for (Item& item : sequence.items) {
      if (item.label.empty() || !(may_read_all || mentions(code, decode(item.label).text)))
        continue;
      names.insert(item.label);
      item.is_read = true;
      sequence.last_reader = sequence.items.size();
    }
  }
  return {names.begin(), names.end()};
}

std::vector<NodeId> Labels::end_sequence(Draft& draft) {
  const Sequence sequence = std::move(sequences_.back());
  sequences_.pop_back();
  std::vector<NodeId> items;
  std::vector<NodeId> scoped;
  for (std::size_t i = 0; i < sequence.items.size(); ++i) {
    const Item& item = sequence.items[i];
    const Span span = draft.nodes[item.node].span;
    if (item.is_read) {
      scoped.push_back(
          draft.add_operation({Operation::Kind::label, {}, {item.label}}, span, {item.node}));
    } else {
      (scoped.empty() ? items : scoped).push_back(item.node);
    }
    if (scoped.empty() || i != sequence.last_reader) continue;
    const Span whole{draft.nodes[scoped.front()].span.begin, span.end};
    const NodeId inside = draft.list(NodeKind::sequence, std::exchange(scoped, {}), whole);
    items.push_back(draft.add_operation({Operation::Kind::scope}, whole, {inside}));
  }
  return items;
}

}  // namespace lpeg::peggy
