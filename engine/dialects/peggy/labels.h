// The labels that a semantic predicate reads. Only those become a part of the grammar's meaning:
// in `a:x y b:z &{ return a < b; } w`, the items up to the predicate are a scope with two labels.
#pragma once

#include "engine/dialects/common/draft.h"

namespace lpeg::peggy {

class Labels {
 public:
  void begin_sequence() { sequences_.emplace_back(); }
  /// The next item of the innermost sequence, with its label or "".
  void add_item(NodeId item, std::string label);
  /// The labels in sight that `code` mentions. It stands in the item that comes next.
  std::vector<std::string> read_by(TextView code);
  /// Its items, with a scope in the place of those from the first label that is read to the last
  /// that reads one.
  std::vector<NodeId> end_sequence(Draft& draft);

 private:
  struct Item {
    NodeId node;
    std::string label;
    bool is_read = false;
  };
  struct Sequence {
    std::vector<Item> items;
    std::size_t last_reader = 0;
  };

  std::vector<Sequence> sequences_;
};

}  // namespace lpeg::peggy
