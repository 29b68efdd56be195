// An NFA for regexes made of sets, concatenation, alternation and loops. On whole inputs neither
// order nor greed matters to those, so this needs no Π and no Boolean functions.
//
// A state is a set of symbols and the states that may follow it, and equal ones are shared, also
// between regexes. A set of states is a few machine words.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "engine/base/budget.h"
#include "engine/base/interner.h"
#include "engine/grammar/regex.h"

namespace lpeg {

template <std::size_t kWords>
struct StateBits {
  static constexpr std::size_t kCapacity = 64 * kWords;
  std::array<std::uint64_t, kWords> words{};

  static StateBits of(std::size_t state) {
    StateBits bits;
    bits.words[state / 64] = std::uint64_t{1} << (state % 64);
    return bits;
  }
  bool has(std::size_t state) const { return ((words[state / 64] >> (state % 64)) & 1U) != 0; }

  StateBits& operator|=(const StateBits& other) {
    for (std::size_t i = 0; i < kWords; ++i) words[i] |= other.words[i];
    return *this;
  }
  StateBits& operator^=(const StateBits& other) {
    for (std::size_t i = 0; i < kWords; ++i) words[i] ^= other.words[i];
    return *this;
  }
  auto operator<=>(const StateBits&) const = default;

  template <class Hash>
  friend Hash AbslHashValue(Hash hash, const StateBits& bits) {  // NOLINT(*-identifier-naming)
    return Hash::combine(std::move(hash), bits.words);
  }
};

template <std::size_t kWords>
class Nfa {
 public:
  using States = StateBits<kWords>;

  explicit Nfa(Budget& budget) : budget_(budget), follow_(1) {}

  /// Where `regex` starts. Nothing if it has another operator, or its states do not fit.
  std::optional<States> add(const Regex& regex) {
    regex_ = &regex;
    set_of_node_ = IdVector<RegexId, SetId>(regex.nodes.size());
    for (const RegexId id : regex.nodes.ids()) {
      if (regex.nodes[id].kind == RegexKind::set)
        set_of_node_[id] = sets_.intern(regex.nodes[id].set);
    }
    readers_.grow(sets_.size());
    const States start = before(regex.root, States::of(kEnd));
    return given_up_ ? std::nullopt : std::optional(start);
  }

  /// One entry for each class of symbols that some state reads: the states that read it.
  std::vector<States> letters() const {
    std::vector<std::pair<Symbol, SetId>> edges;
    for (const SetId id : sets_.ids()) {
      for (const SymbolRange range : sets_[id].ranges())
        edges.insert(edges.end(), {{range.first, id}, {range.last + 1, id}});
    }
    budget_.charge(edges.size() * sizeof(States));
    std::ranges::sort(edges);
    std::vector<States> letters;
    States inside;
    for (std::size_t i = 0; i + 1 < edges.size(); ++i) {
      inside ^= readers_[edges[i].second];
      if (edges[i].first != edges[i + 1].first && inside != States()) letters.push_back(inside);
    }
    std::ranges::sort(letters);
    letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
    return letters;
  }

  static bool accepts(const States& states) { return states.has(kEnd); }

  States step(const States& from, const States& letter) const {
    States to;
    for (std::size_t i = 0; i < kWords; ++i) {
      for (std::uint64_t word = from.words[i] & letter.words[i]; word != 0; word &= word - 1)
        to |= follow_[(64 * i) + static_cast<std::size_t>(std::countr_zero(word))];
    }
    return to;
  }

 private:
  enum class SetId : std::uint32_t {};
  /// It reads nothing, and stands for the end of the input.
  static constexpr std::size_t kEnd = 0;

  /// The states that begin a match of the node and then of `after`.
  States before(RegexId id, const States& after) {
    const RegexNode& node = regex_->nodes[id];
    budget_.tick(kWords);
    States result = node.kind == RegexKind::concat ? after : States();
    if (given_up_) return result;
    switch (node.kind) {
      case RegexKind::set: return reader(set_of_node_[id], after);
      case RegexKind::concat:
        for (auto child = node.children.rbegin(); child != node.children.rend(); ++child)
          result = before(*child, result);
        break;
      case RegexKind::alternation:
        for (const RegexId child : node.children) result |= before(child, after);
        break;
      case RegexKind::greedy_loop:
      case RegexKind::lazy_loop: return loop(node, after);
      default: given_up_ = true;
    }
    return result;
  }

  States reader(SetId set, const States& after) {
    const auto [entry, added] = known_.try_emplace({set, after});
    if (added) {
      entry->second = new_state(after);
      readers_[set] |= States::of(entry->second);
    }
    return States::of(entry->second);
  }

  std::size_t new_state(const States& follow) {
    given_up_ = given_up_ || follow_.size() == States::kCapacity;
    if (!given_up_) follow_.push_back(follow);
    return follow_.size() - 1;
  }

  States loop(const RegexNode& node, const States& after) {
    auto [needed, most] = node.count;
    States result = after;
    if (node.count.unbounded()) {
      result = one_or_more(node.child(), after);
      if (needed == 0) return result |= after;
      --needed;
    } else {
      for (; most > needed; --most) (result = before(node.child(), result)) |= after;
    }
    for (; needed > 0; --needed) result = before(node.child(), result);
    return result;
  }

  /// A placeholder follows the body until it is known how the body begins. Only younger states can
  /// hold it. It is never used again, so no later state is taken for one that has changed here.
  States one_or_more(RegexId body, const States& after) {
    const std::size_t placeholder = new_state({});
    States first = before(body, States::of(placeholder));
    const auto replace = [placeholder](States& states, const States& by) {
      if (states.has(placeholder)) (states ^= States::of(placeholder)) |= by;
    };
    replace(first, after);
    States again = first;
    again |= after;
    for (std::size_t state = placeholder; state < follow_.size(); ++state)
      replace(follow_[state], again);
    return first;
  }

  Budget& budget_;
  const Regex* regex_ = nullptr;
  IdVector<RegexId, SetId> set_of_node_;
  ValueInterner<SetId, SymbolSet> sets_;
  IdVector<SetId, States> readers_;
  std::vector<States> follow_;
  absl::flat_hash_map<std::pair<SetId, States>, std::size_t> known_;
  bool given_up_ = false;
};

}  // namespace lpeg
