// What becomes of the items of a sequence, and of their labels.
//
// Only the labels that a semantic predicate reads become a part of the grammar's meaning: in
// `a:x y b:z &{ return a < b; } w`, the items up to the predicate are a scope with two labels. The
// tree has the items that an action mentions; without an action, those with `@`; or else all.
#pragma once

#include "engine/dialects/peggy/actions.h"

namespace lpeg::peggy {

class Labels {
 public:
  void begin_sequence() { sequences_.emplace_back(); }
  /// The next item of the innermost sequence, with its label or "".
  void add_item(NodeId item, std::string label, bool is_plucked);
  /// The labels in sight that a predicate mentions. It stands in the item that comes next.
  std::vector<std::string> read_by(TextView code);
  /// Ends the innermost sequence, which has that action if there is one. A scope takes the place of
  /// the items from the first label that a predicate reads to the last predicate that reads one.
  CodedSequence end_sequence(Draft& draft, Span span, const std::optional<Action>& action,
                             const Conduct& conduct = {});
  std::set<Text> in_sight() const;

 private:
  struct Item {
    NodeId node;
    std::string label;
    bool is_plucked;
    bool is_read = false;    // By a predicate.
    bool is_passed = false;  // To an action.
    bool is_lent = false;    // To that of a sequence inside.
  };
  struct Sequence {
    std::vector<Item> items;
    std::size_t last_reader = 0;
  };

  std::vector<std::string> mentioned_by(TextView code,
                                        const std::function<void(Sequence&, Item&)>& note);
  NodeId add_test(Draft& draft, Span span, const Action& action, const Conduct& conduct);
  static std::optional<Shaping> shape_items(Draft& draft, const Sequence& sequence,
                                            bool has_action);
  static std::vector<NodeId> with_scope(Draft& draft, const Sequence& sequence);

  std::vector<Sequence> sequences_;
};

}  // namespace lpeg::peggy
