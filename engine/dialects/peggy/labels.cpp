#include "engine/dialects/peggy/labels.h"

#include <algorithm>
#include <set>

#include "engine/dialects/common/code.h"

namespace lpeg::peggy {

void Labels::add_item(NodeId item, std::string label, bool is_plucked) {
  sequences_.back().items.push_back({item, std::move(label), is_plucked});
}

/// All that it may read.
std::vector<std::string> Labels::mentioned_by(TextView code,
                                              const std::function<void(Sequence&, Item&)>& note) {
  const bool may_read_all = mentions(code, U"arguments") || mentions(code, U"eval") ||
                            code.find(U"\\u") != TextView::npos;
  std::set<std::string> names;
  for (Sequence& sequence : sequences_) {
    for (Item& item : sequence.items) {
      if (item.label.empty() || !(may_read_all || mentions(code, decode(item.label).text)))
        continue;
      names.insert(item.label);
      note(sequence, item);
    }
  }
  return {names.begin(), names.end()};
}

std::vector<std::string> Labels::read_by(TextView code) {
  return mentioned_by(code, [](Sequence& sequence, Item& item) {
    item.is_read = true;
    sequence.last_reader = sequence.items.size();
  });
}

std::set<Text> Labels::in_sight() const {
  std::set<Text> labels;
  for (const Sequence& sequence : sequences_) {
    for (const Item& item : sequence.items) labels.insert(decode(item.label).text);
  }
  return labels;
}

/// The predicate that stands for an action's `peg$FAILED`. An empty label tells where it began.
NodeId Labels::add_test(Draft& draft, Span span, const Action& action, const Conduct& conduct) {
  constexpr const char* kStart = "the start of the action";
  Sequence& sequence = sequences_.back();
  if (conduct.reads_span) {
    const NodeId empty = draft.implied({NodeKind::sequence, {span.begin, span.begin}});
    sequence.items.insert(sequence.items.begin(), {empty, kStart, false, /*is_read=*/true});
    sequence.last_reader = sequence.items.size();
  }
  std::vector<std::string> labels = read_by(action.code);
  if (conduct.reads_span) labels.emplace_back(kStart);
  const NodeId test =
      draft.add_operation({Operation::Kind::predicate, action.code, labels}, action.span);
  add_item(test, "", false);
  return test;
}

CodedSequence Labels::end_sequence(Draft& draft, Span span, const std::optional<Action>& action,
                                   const Conduct& conduct) {
  CodedSequence result{.node = {}, .shapings = 0, .conduct = conduct};
  if (conduct.rejects) result.test = add_test(draft, span, action.value(), conduct);
  std::vector<std::string> passed;
  if (action) {
    passed = mentioned_by(action->code, [&](Sequence& owner, Item& item) {
      item.is_passed = true;
      if (&owner != &sequences_.back()) item.is_lent = result.borrows = true;
    });
  }
  // The others are in the trace but not in the tree, so a change in them is `unknown`.
  std::erase_if(passed, [&](const std::string& name) {
    return !uses(action->code, decode(name).text, Language::javascript);
  });
  const Sequence sequence = std::move(sequences_.back());
  sequences_.pop_back();
  for (const Item& item : sequence.items) {
    if (!item.is_lent) continue;
    result.lends = true;
    for (Wrapper& wrapper : draft.nodes[item.node].wrappers) {
      if (wrapper.kind == Wrapper::Kind::label) wrapper.power = Wrapper::Power::reads;
    }
  }
  std::optional<Shaping> whole = shape_items(draft, sequence, action.has_value());
  if (action) whole = {Shaping::Kind::around, Mark::action, action->code, passed, action->span};
  result.node = draft.list(NodeKind::sequence, with_scope(draft, sequence), span);
  if (whole) draft.shape(result.node, std::move(*whole));
  result.shapings = draft.nodes[result.node].shapings.size();
  return result;
}

/// Returns the shaping of the whole sequence, if it needs one.
std::optional<Shaping> Labels::shape_items(Draft& draft, const Sequence& sequence,
                                           bool has_action) {
  const bool plucks = std::ranges::any_of(sequence.items, &Item::is_plucked);
  std::size_t values = 0;
  for (const Item& item : sequence.items) {
    const bool counts = !has_action && (item.is_plucked || !plucks);
    if (counts) ++values;
    if (item.is_passed) {
      draft.shape(item.node, {Shaping::Kind::after, counts ? Mark::label : Mark::only_label,
                              decode(item.label).text});
    } else if (!counts) {
      draft.shape(item.node, {Shaping::Kind::quiet});
    }
  }
  if (values > 1) return Shaping{Shaping::Kind::around, Mark::list};
  if (std::ranges::none_of(sequence.items, &Item::is_passed)) return std::nullopt;
  return Shaping{Shaping::Kind::around, Mark::scope};
}

std::vector<NodeId> Labels::with_scope(Draft& draft, const Sequence& sequence) {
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
