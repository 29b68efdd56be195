#include "engine/grammar/operation.h"

#include <algorithm>
#include <array>

namespace lpeg {

Outcomes Operation::outcomes() const {
  const bool matches_entries = kind >= Kind::peek && kind <= Kind::peek_slice && kind != Kind::drop;
  const bool can_fail = kind != Kind::push_literal && !is_mark();
  return {.empty = true, .consumes = matches_entries, .fails = can_fail};
}

std::string Operation::name() const {
  if (kind == Kind::at_start) return "SOI, where input may or may not have been consumed,";
  if (is_about_code()) return "a semantic predicate";
  if (is_mark()) return "a node of the tree";
  constexpr std::array kNames{"PUSH", "PUSH_LITERAL", "PEEK",    "POP",
                              "DROP", "PEEK_ALL",     "POP_ALL", "PEEK"};
  return std::string("pest's stack (") + kNames.at(static_cast<std::size_t>(kind) - 1) + ')';
}

std::optional<std::vector<std::size_t>> Operation::entries_matched(std::size_t size) const {
  std::vector<std::size_t> entries;
  if ((needs_entry() || kind == Kind::drop) && size == 0) return std::nullopt;
  if (needs_entry()) entries = {size - 1};
  if (kind == Kind::peek_all || kind == Kind::pop_all) {
    for (std::size_t i = size; i-- > 0;) entries.push_back(i);
  }
  if (kind != Kind::peek_slice) return entries;

  const auto all = static_cast<std::int64_t>(size);
  const auto from_bottom = [&](std::int64_t index) { return index < 0 ? all + index : index; };
  const std::int64_t begin = from_bottom(first);
  const std::int64_t end = from_bottom(last.value_or(all));
  if (std::min(begin, end) < 0 || std::max(begin, end) > all) return std::nullopt;
  for (std::int64_t i = begin; i < end; ++i) entries.push_back(static_cast<std::size_t>(i));
  return entries;
}

std::size_t Operation::entries_removed(std::size_t size) const {
  if (kind == Kind::pop_all) return size;
  return kind == Kind::pop || kind == Kind::drop ? 1 : 0;
}

}  // namespace lpeg
