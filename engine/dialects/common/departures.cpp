// Applies departures by copying a draft, so that children again come before their parents.
#include <absl/container/flat_hash_map.h>

#include "engine/dialects/common/draft.h"

namespace lpeg {
namespace {

class Substitution {
 public:
  Substitution(const Draft& draft, std::span<const Departure> departures)
      : from_(draft), to_(draft), copies_(draft.nodes.size()) {
    for (const Departure& departure : departures) runs_.emplace(departure.written, departure.run);
    to_.nodes = {};
    to_.weight = 0;
    to_.departures.clear();
  }

  Draft run() && {
    for (DraftRule& rule : to_.rules) rule.body = copy(rule.body);
    if (to_.white_space) to_.white_space = copy(*to_.white_space);
    if (to_.word) to_.word = copy(*to_.word);
    return std::move(to_);
  }

 private:
  NodeId copy(NodeId id) {
    if (copies_[id]) return *copies_[id];
    Node node = from_.nodes[id];
    if (const auto run = runs_.find(id); run != runs_.end()) {
      const NodeId in_its_place = copy(run->second);
      if (node.wrappers.empty() && node.shapings.empty()) return *(copies_[id] = in_its_place);
      return *(copies_[id] = to_.implied({.kind = NodeKind::sequence,
                                          .span = node.span,
                                          .children = {in_its_place},
                                          .wrappers = node.wrappers,
                                          .shapings = node.shapings}));
    }
    for (NodeId& child : node.children) child = copy(child);
    return *(copies_[id] = to_.add(std::move(node)));
  }

  const Draft& from_;
  Draft to_;
  IdVector<NodeId, std::optional<NodeId>> copies_;
  absl::flat_hash_map<NodeId, NodeId> runs_;
};

}  // namespace

Draft with_departures(const Draft& draft, std::span<const Departure> departures) {
  return Substitution(draft, departures).run();
}

}  // namespace lpeg
