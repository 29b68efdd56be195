// The stacks that a run of the interpreter has had: of pest's PUSH, or of the labels in scope. Each
// has an id, so going back to an earlier one costs nothing.
#pragma once

#include <algorithm>

#include "engine/base/budget.h"
#include "engine/base/interner.h"
#include "engine/grammar/grammar.h"

namespace lpeg::oracle {

class Stacks {
 public:
  enum class Id : std::uint32_t {};
  static constexpr Id kEmpty{0};

  struct Entry {
    Id below{};
    ExprId pushed_by{};
    Span matched{};
    std::uint32_t size = 0;

    auto key() const { return std::tuple(below, pushed_by, matched.begin, matched.end, size); }
  };

  Id push(Id below, ExprId by, Span matched, Budget& budget) {
    if (entries_.size() == 0) entries_.intern({});
    budget.charge(decltype(entries_)::kBytesEach);
    return entries_.intern({below, by, matched, size_of(below) + 1});
  }

  std::uint32_t size_of(Id stack) const { return stack == kEmpty ? 0 : entries_[stack].size; }
  /// Of a stack that is not empty.
  Entry top_of(Id stack) const { return entries_[stack]; }
  Id without(Id stack, std::size_t count) const {
    for (; count > 0; --count) stack = entries_[stack].below;
    return stack;
  }

  /// Those from the `first`, counted from the bottom, up to the top.
  std::vector<Entry> entries_from(Id stack, std::size_t first, Budget& budget) const {
    std::vector<Entry> found;
    for (; size_of(stack) > first; stack = entries_[stack].below) found.push_back(entries_[stack]);
    budget.tick(found.size());
    std::ranges::reverse(found);
    return found;
  }

 private:
  Interner<Id, Entry> entries_;
};

}  // namespace lpeg::oracle
