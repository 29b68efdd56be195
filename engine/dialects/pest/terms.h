// An expression as pest's optimizer has it, and the way back to a draft.
//
// Sequences and choices have two parts and nest to the right, so `a ~ b ~ c` is `a ~ (b ~ c)`. Such
// a chain can be as long as the file, so code loops along `right` and recurses only into `left`.
#pragma once

#include <absl/container/flat_hash_map.h>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "engine/dialects/common/draft.h"

namespace lpeg::pest {

enum class TermId : std::uint32_t {};

enum class Op : std::uint8_t {
  atom,  ///< `node`, which no rewrite looks into.
  string,
  caseless,
  sequence,
  choice,
  optional,
  star,
  wrapper,  ///< `node` around `left`: a predicate, a tag, PUSH, or `+` with extras.
};

/// What a rewrite that can change the meaning tells the user.
struct Rewrite {
  const char* what;
  const char* advice;
};

struct Term {
  Op op;
  Span span{};
  std::optional<TermId> left{};
  std::optional<TermId> right{};
  /// Of a string. For an atom or a wrapper, whatever tells it from others of its kind.
  Text text{};
  NodeId node{};
  /// A written node that means the same. Harmless rewrites keep it, so the draft keeps its shape.
  std::optional<NodeId> same_as{};
  /// Set if `rewrite` has put this in the place of another term.
  std::optional<TermId> before{};
  const Rewrite* rewrite = nullptr;
  /// A harmless rewrite has made it, and the draft is to have that.
  bool is_kept = false;

  /// `Terms::add` fills these in.
  std::uint32_t shape = 0;  ///< Equal exactly if pest takes the terms for equal.
  bool departs = false;     ///< It or a part of it has a `before`, or is kept.
};

/// Counts can make a rule of a few words millions of terms long.
struct TooLarge {};

class Terms {
 public:
  /// Each term, and each symbol in it, is taken from `allowance`. Throws TooLarge if that runs out.
  explicit Terms(std::size_t& allowance) : allowance_(allowance) {}

  TermId add(Term term);
  TermId pair(Op op, TermId left, TermId right);
  TermId around(Op op, TermId part);
  /// `replacement`, which means what `old` does.
  TermId harmless(TermId old, TermId replacement);
  /// The same, for a draft that is to have it.
  TermId kept(TermId replacement);
  /// `replacement`, which may not.
  TermId risky(TermId old, TermId replacement, const Rewrite& rewrite, Span span);

  /// The reference lasts until the next term is added.
  const Term& operator[](TermId id) const { return terms_[id]; }
  bool same(TermId a, TermId b) const { return terms_[a].shape == terms_[b].shape; }

  enum class Order : std::uint8_t { top_down, bottom_up };
  /// Applies `step` once to each term: before it goes into the parts of the result, or after.
  TermId map(TermId root, Order order, const std::function<TermId(TermId)>& step);

  /// A node with the written meaning of `root`. Each risky rewrite becomes a departure.
  NodeId to_draft(TermId root, Draft& draft) const;

 private:
  class Mapping;
  class Writer;
  using Key = std::tuple<Op, std::uint32_t, std::uint32_t, Text>;

  std::size_t& allowance_;
  IdVector<TermId, Term> terms_;
  absl::flat_hash_map<Key, std::uint32_t> shapes_;
};

}  // namespace lpeg::pest
