#include "engine/dialects/cpp_peglib/first_bytes.h"

#include "engine/unicode/unicode.h"

namespace lpeg::peglib {
namespace {

void add_to(FirstBytes& sum, const FirstBytes& part) {
  sum.bytes |= part.bytes;
  sum.is_unknown = sum.is_unknown || part.is_unknown;
  sum.misses_white_space = sum.misses_white_space || part.misses_white_space;
  sum.skips_at_start = sum.skips_at_start || part.skips_at_start;
  sum.misses_others = sum.misses_others || part.misses_others;
}

FirstBytes first_bytes_of(const SymbolSet& symbols) {
  FirstBytes result;
  for (const SymbolRange range : symbols.ranges()) {
    for (Symbol c = range.first; c <= range.last; ++c)
      result.bytes.set(static_cast<unsigned char>(encode(Text(1, c)).front()));
  }
  return result;
}

}  // namespace

SymbolSet FirstBytes::symbols() const {
  std::vector<SymbolRange> ranges;
  for (Symbol byte = 0; byte < bytes.size(); ++byte) {
    if (!bytes[byte]) continue;
    // A lead byte has the top bits of the code point, and each byte after it six more.
    const Symbol more =
        (byte >= 0xC0 ? 1U : 0U) + (byte >= 0xE0 ? 1U : 0U) + (byte >= 0xF0 ? 1U : 0U);
    const Symbol top = more == 0 ? byte : byte & (0x3FU >> more);
    constexpr std::array<Symbol, 4> kLeast{0, 0x80, 0x800, 0x10000};
    ranges.push_back({std::max<Symbol>(top << (6 * more), kLeast.at(more)),
                      std::min<Symbol>(((top + 1) << (6 * more)) - 1, kMaxCodePoint)});
  }
  return SymbolSet(std::move(ranges));
}

FirstByteTable::FirstByteTable(const File& file) : file_(file) {
  // Calls can form a chain of any length, so a rule waits on a stack for those that it begins with.
  // Only left recursion can meet the empty entry of a rule that is still waiting.
  for (const DraftRule& root : file.draft.rules) {
    for (std::vector<std::pair<const DraftRule*, bool>> stack{{&root, false}}; !stack.empty();) {
      const auto [rule, has_waited] = stack.back();
      stack.pop_back();
      if (!of_rules_.try_emplace(rule).second && !has_waited) continue;
      Missing missing;
      const FirstBytes result = find(rule->body, *rule, missing);
      if (missing.empty()) of_rules_[rule] = result;
      if (!missing.empty()) stack.emplace_back(rule, true);
      for (const DraftRule* callee : missing) stack.emplace_back(callee, false);
    }
  }
}

FirstBytes FirstByteTable::of(NodeId id, const DraftRule& rule) const {
  Missing none;
  return find(id, rule, none);
}

FirstBytes FirstByteTable::of_terminal(NodeId id) const {
  const Draft& draft = file_.draft;
  if (draft.nodes[id].kind == NodeKind::literal) {
    const Text text = text_of_literal(draft, id);
    const bool skips = draft.white_space.has_value();
    if (text.empty())
      return {.can_be_empty = true, .misses_white_space = skips, .skips_at_start = skips};
    const SymbolSet first = SymbolSet::of(text.front());
    return first_bytes_of(draft.nodes[id].folding != nullptr ? CaseFolding::ascii().close(first)
                                                             : first);
  }
  if (!is_class(draft, id)) return {.is_unknown = true};
  const Class read = Class::of(draft, id);
  if (!read.is_ascii()) return {.is_unknown = true};
  FirstBytes result = first_bytes_of(read.listed());
  result.misses_others = !(read.members() - read.listed()).empty();
  return result;
}

FirstBytes FirstByteTable::find(NodeId id, const DraftRule& rule, Missing& missing) const {
  const Node& node = file_.draft.nodes[id];
  FirstBytes result;
  switch (node.kind) {
    case NodeKind::set:
    case NodeKind::literal: return of_terminal(id);
    case NodeKind::dictionary:
      for (const NodeId entry : node.children) result.bytes |= of_terminal(entry).bytes;
      return result;
    case NodeKind::choice:
      for (const NodeId child : node.children) {
        const FirstBytes part = find(child, rule, missing);
        add_to(result, part);
        result.can_be_empty = result.can_be_empty || part.can_be_empty;
      }
      return result;
    case NodeKind::sequence:
      for (const NodeId child : node.children) {
        const FirstBytes part = find(child, rule, missing);
        add_to(result, part);
        if (!part.can_be_empty) return result;
        // With `precedence`, the engine looks only at the first operand.
        if (file_.precedences.contains(rule.name) && id == rule.body) {
          result.misses_others = true;
          break;
        }
      }
      result.can_be_empty = true;
      return result;
    case NodeKind::repeat:
      result = find(node.children.front(), rule, missing);
      result.can_be_empty = result.can_be_empty || node.count.min == 0;
      return result;
    case NodeKind::token:
      result = find(node.children.front(), rule, missing);
      if (result.can_be_empty && file_.draft.white_space)
        result.misses_white_space = result.skips_at_start = true;
      return result;
    case NodeKind::not_predicate:
    case NodeKind::and_predicate:
      return {.can_be_empty = true,
              .skips_at_start = find(node.children.front(), rule, missing).skips_at_start};
    default: break;
  }
  const DraftRule* callee = file_.callee(node, rule);
  if (callee == nullptr) return {.is_unknown = true};
  if (const auto known = of_rules_.find(callee); known != of_rules_.end()) return known->second;
  missing.push_back(callee);
  return result;
}

}  // namespace lpeg::peglib
