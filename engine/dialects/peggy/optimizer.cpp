#include "engine/dialects/peggy/optimizer.h"

#include <algorithm>
#include <memory>
#include <set>
#include <utility>

#include "engine/dfa/readable.h"
#include "engine/dialects/common/survey.h"
#include "engine/dialects/peggy/terminals.h"
#include "engine/unicode/surrogates.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

/// The code points that something consumes whole, and those of which it consumes the first unit.
struct Reach {
  SymbolSet whole{};
  SymbolSet half{};

  void add_alternative(const Reach& later) {
    whole = whole | (later.whole - half);
    half = half | (later.half - whole);
  }
  std::size_t units_of(Symbol c) const {
    if (whole.contains(c)) return to_utf16(Text(1, c)).size();
    return half.contains(c) ? 1 : 0;
  }
};

Reach reach_of(const SymbolSet& members, bool by_code_point) {
  const SymbolSet scalars = members & SymbolSet::all(Alphabet::unicode);
  if (by_code_point) return {scalars};
  std::vector<SymbolRange> split;
  for (const SymbolSet highs = members & SymbolSet{kHighSurrogates};
       const SymbolRange range : highs.ranges()) {
    split.push_back({code_points_of(range.first, kLowSurrogates).first,
                     code_points_of(range.last, kLowSurrogates).last});
  }
  return {scalars & SymbolSet::all(Alphabet::utf16), SymbolSet(std::move(split))};
}

/// Peggy orders the ends of ranges as UTF-16 strings, and joins two ranges if the first code units
/// of their ends touch.
void tidy(PeggyClass& merged) {
  const auto units = [](Symbol c) { return to_utf16(Text(1, c)); };
  std::ranges::sort(merged.ranges, [&](SymbolRange a, SymbolRange b) {
    return a.first != b.first ? units(a.first) < units(b.first) : units(a.last) > units(b.last);
  });
  // It sorts a property by its text as a JavaScript object, and joins nothing across one.
  bool property_is_ahead = !merged.properties.empty();
  std::vector<SymbolRange> joined;
  for (const SymbolRange range : merged.ranges) {
    const bool follows_property = range.first > '[' && std::exchange(property_is_ahead, false);
    const bool has_previous = !joined.empty() && !follows_property;
    if (has_previous && units(range.last) <= units(joined.back().last)) continue;
    if (has_previous && units(joined.back().last)[0] + 1 >= units(range.first)[0]) {
      joined.back().last = range.last;
    } else {
      joined.push_back(range);
    }
  }
  merged.ranges = std::move(joined);
}

/// Where Peggy writes a class as a regex, U+0000 is `\0`, which up to two digits after it continue.
/// Nothing if that does not happen, or is a syntax error as it is by code point.
std::optional<PeggyClass> with_octal_escapes(PeggyClass parts) {
  constexpr std::size_t kMostRangesWithoutRegex = 32;
  if (parts.by_code_point || (!parts.caseless && parts.ranges.size() <= kMostRangesWithoutRegex))
    return std::nullopt;
  std::vector<SymbolRange> read;
  std::size_t open_digits = 0;
  for (const SymbolRange range : parts.ranges) {
    if (open_digits == 0 || range.first < '0' || range.first > '7') {
      read.push_back(range);
      open_digits = range.last == 0 ? 2 : 0;
      continue;
    }
    const Symbol value = (8 * read.back().last) + (range.first - '0');
    const bool is_single = range.first == range.last;
    read.back() = {value, is_single ? value : range.last};
    open_digits = is_single ? open_digits - 1 : 0;
  }
  if (read.size() == parts.ranges.size()) return std::nullopt;
  parts.ranges = std::move(read);
  return parts;
}

/// An expression that Peggy can take for a class.
struct Mergeable {
  PeggyClass parts;
  std::optional<Reach> reach;  ///< Nothing if it has no pure meaning.
};
using MergeablePtr = std::shared_ptr<const Mergeable>;

MergeablePtr of_literal(Symbol c, const CaseFolding* folding) {
  const SymbolSet set = folding != nullptr ? folding->close(SymbolSet::of(c)) : SymbolSet::of(c);
  const PeggyClass parts{
      .ranges = {{c, c}}, .caseless = folding != nullptr, .by_code_point = c > 0xFFFF};
  return std::make_shared<Mergeable>(Mergeable{parts, reach_of(set, parts.by_code_point)});
}

MergeablePtr of_class(PeggyClass parts) {
  const std::optional<SymbolSet> members = parts.members();
  const std::optional<Reach> reach =
      members ? std::optional(reach_of(*members, parts.by_code_point)) : std::nullopt;
  return std::make_shared<Mergeable>(Mergeable{std::move(parts), reach});
}

/// A class of code points has a gap where the surrogates are.
PeggyClass split_at_surrogates(PeggyClass parts) {
  for (std::size_t i = parts.by_code_point ? parts.ranges.size() : 0; i-- > 0;) {
    const SymbolRange range = parts.ranges[i];
    if (range.first >= kHighSurrogates.first || range.last <= kLowSurrogates.last) continue;
    parts.ranges[i].last = kHighSurrogates.first - 1;
    parts.ranges.push_back({kLowSurrogates.last + 1, range.last});
  }
  return parts;
}

class Merger {
 public:
  explicit Merger(Draft& draft) : draft_(draft), rules_(index_rules(draft)) {}

  void merge() {
    for (const NodeId id : draft_.nodes.ids()) {
      if (draft_.nodes[id].kind == NodeKind::choice && !is_class(draft_.nodes[id])) merged(id, 0);
    }
  }

  /// Those of the merges, and of the classes that they leave alone.
  std::vector<PeggyDeparture> departures() && {
    merge();
    for (const NodeId id : draft_.nodes.ids()) {
      if (draft_.nodes[id].kind != NodeKind::set || !is_class(draft_.nodes[id]) ||
          !draft_.nodes[id].written || tidied_.contains(id))
        continue;
      const PeggyClass parts = written_class(draft_.nodes[id]);
      if (const std::optional<PeggyClass> misread = with_octal_escapes(parts))
        compare({{id, of_class(parts)}}, of_class(*misread)->reach.value(), /*is_octal=*/true);
    }
    return std::move(departures_);
  }

 private:
  using Run = std::vector<std::pair<NodeId, MergeablePtr>>;
  static constexpr std::size_t kMaxDepth = 200;

  bool is_class(const Node& node) const {
    if (node.kind == NodeKind::choice) return !draft_.nodes[node.children.front()].written;
    return node.kind == NodeKind::set && draft_.source->text()[node.span.begin] == '[';
  }

  PeggyClass written_class(const Node& node) const {
    Scanner in(*draft_.source);
    in.seek(node.span.begin);
    return scan_peggy_class(in);
  }

  /// What `id` is after the merges inside it.
  MergeablePtr merged(NodeId id, std::size_t depth) {
    if (depth > kMaxDepth || ranges_left_ == 0) return nullptr;
    if (const auto [entry, added] = known_.try_emplace(id); !added) return entry->second;
    const Node& node = draft_.nodes[id];
    MergeablePtr result;
    if (is_class(node)) {
      result = of_class(split_at_surrogates(written_class(node)));
    } else if (node.kind == NodeKind::literal && from_utf16(node.text).size() == 1) {
      result = of_literal(from_utf16(node.text).front(), node.folding);
    } else if (node.kind == NodeKind::call && rules_.contains(node.name)) {
      result = merged(draft_.rules[rules_.at(node.name)].body, depth + 1);
    } else if (node.kind == NodeKind::choice) {
      result = merge_choice(node.children, depth);
    }
    return known_[id] = node.is_bare ? result : nullptr;
  }

  MergeablePtr merge_choice(const std::vector<NodeId>& alternatives, std::size_t depth) {
    std::vector<Run> runs;
    MergeablePtr previous;
    for (const NodeId id : alternatives) {
      const MergeablePtr next = merged(id, depth + 1);
      const bool joins = previous && next && !previous->parts.negated && !next->parts.negated &&
                         previous->parts.caseless == next->parts.caseless;
      if (!joins) runs.emplace_back();
      runs.back().emplace_back(id, next);
      previous = next;
    }
    if (runs.size() == alternatives.size()) return nullptr;
    // Once it has merged anything in a choice, it tidies every class there.
    MergeablePtr result;
    for (const Run& run : runs) {
      const auto& [first, parts] = run.front();
      if (run.size() > 1 || (parts && is_class(draft_.nodes[first]))) result = merge_run(run);
    }
    return runs.size() == 1 ? result : nullptr;
  }

  MergeablePtr merge_run(const Run& run) {
    PeggyClass all{.negated = run.front().second->parts.negated,
                   .caseless = run.front().second->parts.caseless};
    for (const auto& [id, member] : run) {
      tidied_.insert(id);
      const std::size_t size =
          member->parts.ranges.size() + member->parts.properties.ranges().size();
      ranges_left_ -= std::min(ranges_left_, size + all.properties.ranges().size());
      if (ranges_left_ == 0) return nullptr;
      std::ranges::copy(member->parts.ranges, std::back_inserter(all.ranges));
      all.properties = all.properties | member->parts.properties;
      all.by_code_point = all.by_code_point || member->parts.by_code_point;
    }
    tidy(all);
    if (all.names_surrogate()) {
      // Going by code point, it never meets a surrogate in valid text.
      all.ranges = (SymbolSet(all.ranges) & SymbolSet::all(Alphabet::unicode)).ranges();
    }
    const bool is_literal = !all.negated && all.properties.empty() && all.ranges.size() == 1 &&
                            all.ranges[0].first == all.ranges[0].last;
    const CaseFolding* folding = is_literal ? &CaseFolding::javascript_lower() : &all.folding();
    if (!all.caseless) folding = nullptr;
    MergeablePtr result = is_literal ? of_literal(all.ranges[0].first, folding) : of_class(all);
    const std::optional<PeggyClass> misread = with_octal_escapes(all);
    if (all.caseless || all.by_code_point || misread) {
      compare(refolded(run, folding), (misread ? of_class(*misread) : result)->reach.value(),
              misread.has_value());
    }
    return result;
  }

  Run refolded(Run run, const CaseFolding* folding) {
    for (auto& [id, member] : run) {
      if (draft_.nodes[id].kind != NodeKind::literal) continue;
      draft_.nodes[id].folding = folding;
      member = of_literal(member->parts.ranges.front().first, folding);
    }
    return run;
  }

  void compare(const Run& run, const Reach& run_by_peggy, bool is_octal) {
    Reach written;
    for (const auto& [id, member] : run) {
      ranges_left_ -= std::min(ranges_left_, written.whole.ranges().size() / 16);
      if (!member->reach || ranges_left_ == 0) return;
      written.add_alternative(*member->reach);
    }
    const SymbolSet changed =
        (written.whole - run_by_peggy.whole) | (run_by_peggy.whole - written.whole) |
        (written.half - run_by_peggy.half) | (run_by_peggy.half - written.half);
    if (changed.empty()) return;
    const Symbol c = most_readable(changed, Alphabet::unicode);
    const Span span{draft_.nodes[run.front().first].span.begin,
                    draft_.nodes[run.back().first].span.end};
    departures_.push_back({span, c, written.units_of(c), run_by_peggy.units_of(c), is_octal});
  }

  Draft& draft_;
  RuleIndex rules_;
  absl::flat_hash_map<NodeId, MergeablePtr> known_;
  std::set<NodeId> tidied_;
  std::vector<PeggyDeparture> departures_;
  /// Calls can copy a large class any number of times. Past this, nothing more is merged.
  std::size_t ranges_left_ = 1'000'000;
};

}  // namespace

void merge_as_peggy(Draft& draft) { Merger(draft).merge(); }

std::vector<PeggyDeparture> peggy_departures(Draft& draft) { return Merger(draft).departures(); }

}  // namespace lpeg
