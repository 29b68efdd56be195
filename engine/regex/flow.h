// A PEG as a graph, in which a continuation is a node that any number of others lead to. Π and the
// way back from a DFA build one; `to_grammar` decides which nodes become rules.
#pragma once

#include <cstdint>
#include <memory>

#include "engine/base/budget.h"
#include "engine/grammar/grammar.h"

namespace lpeg {

enum class FlowId : std::uint32_t {};

enum class FlowKind : std::uint8_t {
  succeed,  ///< ε
  fail,
  jump,           ///< `next`
  symbol,         ///< `set next`
  choice,         ///< `first / next`
  sequence,       ///< `first next`
  and_predicate,  ///< `&first next`
  not_predicate,  ///< `!first next`
};

struct FlowNode {
  FlowKind kind = FlowKind::succeed;
  FlowId first{};
  FlowId next{};
  SymbolSet set{};
};

/// Every cycle must consume a symbol.
class Flow {
 public:
  static constexpr FlowId kSucceed{0};
  static constexpr FlowId kFail{1};

  Flow();

  /// A node to be filled in by `define`, so that others can lead to it before that.
  FlowId reserve() { return nodes_.add({}); }
  void define(FlowId id, FlowId as) { nodes_[id] = {.kind = FlowKind::jump, .next = as}; }

  FlowId symbol(const SymbolSet& set, FlowId next = kSucceed);
  FlowId choice(FlowId first, FlowId next);
  FlowId add(FlowKind kind, FlowId first, FlowId next);

  const IdVector<FlowId, FlowNode>& nodes() const { return nodes_; }

 private:
  IdVector<FlowId, FlowNode> nodes_;
};

/// The part of `flow` that `start` reaches, as the rules Start, K1, K2, …
Grammar to_grammar(const Flow& flow, FlowId start, std::shared_ptr<const Source> source,
                   Alphabet alphabet, const Budget& budget = Budget());

}  // namespace lpeg
