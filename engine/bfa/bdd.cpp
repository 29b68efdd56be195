#include "engine/bfa/bdd.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace lpeg {
namespace {

constexpr StateId kBelowAll{std::numeric_limits<std::uint32_t>::max()};

/// A power of two with room for the constants.
std::size_t first_table_size(const Budget& budget) {
  return 4 * std::bit_floor(budget.threshold(64));
}

}  // namespace

Bdds::Bdds(Budget& budget)
    : budget_(budget), buckets_(first_table_size(budget)), cache_(buckets_.size()) {
  nodes_.add({kBelowAll, kZero, kZero});
  nodes_.add({kBelowAll, kOne, kOne});
}

Bdd& Bdds::bucket_of(Node node) {
  std::size_t at = hash(index_of(node.variable), index_of(node.high), index_of(node.low));
  while (true) {
    Bdd& bucket = buckets_[at++ & (buckets_.size() - 1)];
    if (bucket == kZero || nodes_[bucket] == node) return bucket;
  }
}

Bdd Bdds::make(Node node) {
  if (node.high == node.low) return node.low;
  Bdd& bucket = bucket_of(node);
  if (bucket != kZero) return bucket;
  const Bdd added = bucket = nodes_.add(node);
  if (2 * nodes_.size() > buckets_.size()) {
    budget_.charge(buckets_.size() * (sizeof(Node) + (2 * sizeof(Bdd))));
    buckets_.assign(2 * buckets_.size(), kZero);
    for (const Bdd f : nodes_.ids()) {
      if (!is_constant(f)) bucket_of(nodes_[f]) = f;
    }
  }
  return added;
}

/// The cache forgets on collision. It doubles once it has been written over a few times, up to a
/// size in proportion to the table.
void Bdds::remember(Call call, Bdd result) {
  if (++cache_writes_ > 2 * cache_.size() && cache_.size() < 4 * buckets_.size()) {
    budget_.charge(cache_.size() * sizeof(CacheEntry));
    for (const CacheEntry& old :
         std::exchange(cache_, std::vector<CacheEntry>(2 * cache_.size()))) {
      cache_entry(old.call) = old;
    }
    cache_writes_ = 0;
  }
  cache_entry(call) = {call, result};
}

/// Simplifies `call`, and returns its result if that takes no descent.
Bdd Bdds::known_ite(Call& call) {
  if (is_constant(call.f)) return call.f == kOne ? call.g : call.h;
  if (call.g == call.f) call.g = kOne;
  if (call.h == call.f) call.h = kZero;
  if (call.g == call.h) return call.g;
  if (call.g == kOne && call.h == kZero) return call.f;
  const Node test = nodes_[call.f];
  if (test.high == kOne && test.low == kZero && test.variable < nodes_[call.g].variable &&
      test.variable < nodes_[call.h].variable) {
    return make({test.variable, call.g, call.h});
  }
  return cached(call);
}

Bdds::Call Bdds::cofactors(Call call, StateId top, Bdd Node::* branch) const {
  const auto cofactor = [&](Bdd f) { return nodes_[f].variable == top ? nodes_[f].*branch : f; };
  return {cofactor(call.f), cofactor(call.g), cofactor(call.h)};
}

Bdd Bdds::ite(Bdd test, Bdd then, Bdd otherwise) {
  ite_stack_.clear();
  Call call{test, then, otherwise};
  while (true) {
    Bdd result = known_ite(call);
    for (; result == kUnknown; result = known_ite(call)) {
      budget_.tick();
      const StateId top =
          std::min({nodes_[call.f].variable, nodes_[call.g].variable, nodes_[call.h].variable});
      ite_stack_.push_back({call, top, kUnknown});
      call = cofactors(call, top, &Node::high);
    }
    for (; !ite_stack_.empty() && ite_stack_.back().high != kUnknown; ite_stack_.pop_back()) {
      const IteFrame frame = ite_stack_.back();
      result = make({frame.top, frame.high, result});
      remember(frame.call, result);
    }
    if (ite_stack_.empty()) return result;
    ite_stack_.back().high = result;
    call = cofactors(ite_stack_.back().call, ite_stack_.back().top, &Node::low);
  }
}

}  // namespace lpeg
