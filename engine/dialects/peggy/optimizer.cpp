#include "engine/dialects/peggy/optimizer.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "engine/dialects/common/survey.h"
#include "engine/dialects/peggy/releases.h"
#include "engine/dialects/peggy/terminals.h"
#include "engine/unicode/surrogates.h"
#include "engine/unicode/unicode.h"

namespace lpeg {
namespace {

/// How an engine comes to run a class otherwise than it is listed.
struct Misreading {
  const char* what;
  const char* advice;
};
constexpr Misreading kOctal{"takes U+0000 and the digit after it for an octal escape",
                            "make U+0000 an alternative of its own, with a label"};
constexpr Misreading kEmptyInverse{"lets [^] fail on every character",
                                   "write . to match any character"};

/// What an expression of one symbol does at each place in valid text. Two with the same `Effect`
/// are equivalent, whether they go by code point or by code unit.
struct Effect {
  /// The code points that it consumes whole; a low surrogate stands for the middle of a pair.
  SymbolSet whole{};
  SymbolSet half{};  ///< Those of which it consumes the first unit.

  void add_alternative(const Effect& later) {
    whole = whole | (later.whole - half);
    half = half | (later.half - whole);
  }
  bool operator==(const Effect&) const = default;
};

Effect effect_of(const OneSymbol& symbol) {
  const SymbolSet whole = symbol.members - SymbolSet{kHighSurrogates};
  if (symbol.by_code_point) return {whole};
  std::vector<SymbolRange> split;
  for (const SymbolSet highs = symbol.members & SymbolSet{kHighSurrogates};
       const SymbolRange range : highs.ranges()) {
    split.push_back({code_points_of(range.first, kLowSurrogates).first,
                     code_points_of(range.last, kLowSurrogates).last});
  }
  return {whole & SymbolSet::all(Alphabet::utf16), SymbolSet(std::move(split))};
}

/// An expression that Peggy can take for a class.
struct Mergeable {
  PeggyClass parts;
  /// What it matches as the engine runs it, if it is not merged further. Nothing if not modelled.
  std::optional<OneSymbol> run;
  bool is_literal = false;
  const Misreading* misreading = nullptr;
};
using MergeablePtr = std::shared_ptr<const Mergeable>;

MergeablePtr of_literal(Symbol c, const CaseFolding* folding) {
  const SymbolSet set = folding != nullptr ? folding->close(SymbolSet::of(c)) : SymbolSet::of(c);
  const PeggyClass parts{
      .ranges = {{c, c}}, .caseless = folding != nullptr, .by_code_point = c > 0xFFFF};
  return std::make_shared<Mergeable>(Mergeable{parts, OneSymbol{set, parts.by_code_point}, true});
}

class Merger {
 public:
  explicit Merger(Draft& draft)
      : draft_(draft), version_(draft.traits.engine.version), rules_(index_rules(draft)) {}

  void run() {
    for (const NodeId id : draft_.nodes.ids()) {
      if (is_class(id) || (version_ >= peggy::kMerges && is_choice(id))) settle(id);
    }
  }

 private:
  using Run = std::vector<std::pair<NodeId, MergeablePtr>>;

  bool is_class(NodeId id) const {
    const Node& node = draft_.nodes[id];
    if (!node.written) return false;
    if (node.kind == NodeKind::choice) return !draft_.nodes[node.children.front()].written;
    const TextView text = draft_.source->text(node.span);
    return node.kind == NodeKind::set && text.starts_with('[');
  }

  bool is_choice(NodeId id) const {
    return draft_.nodes[id].kind == NodeKind::choice && draft_.nodes[id].written && !is_class(id);
  }

  /// What must be merged before it can be said what `id` is.
  std::vector<NodeId> needs(NodeId id) const {
    const Node& node = draft_.nodes[id];
    if (is_choice(id)) return node.children;
    if (node.kind == NodeKind::call && rules_.contains(node.name))
      return {draft_.rules[rules_.at(node.name)].body};
    return {};
  }

  /// Calls can form a chain of any length, so this has a stack of its own. On a cycle, which is
  /// left recursion, a node is met while it still has its first entry, and so is no class.
  void settle(NodeId root) {
    for (std::vector<std::pair<NodeId, bool>> stack{{root, false}}; !stack.empty();) {
      const auto [id, is_ready] = stack.back();
      stack.pop_back();
      if (is_ready) {
        MergeablePtr result = evaluate(id);
        known_[id] = draft_.nodes[id].is_bare ? std::move(result) : nullptr;
      } else if (known_.try_emplace(id).second) {
        stack.emplace_back(id, true);
        for (const NodeId part : needs(id)) stack.emplace_back(part, false);
      }
    }
  }

  MergeablePtr evaluate(NodeId id) {
    if (is_class(id)) return read_class(id);
    if (is_choice(id)) return merge_choice(id);
    if (const std::vector<NodeId> body = needs(id); !body.empty()) return known_.at(body.front());
    const Node& node = draft_.nodes[id];
    const Text symbols = version_ >= peggy::kCodePoints ? from_utf16(node.text) : node.text;
    if (node.kind != NodeKind::literal || symbols.size() != 1) return nullptr;
    return of_literal(symbols.front(), node.folding);
  }

  MergeablePtr of_class(PeggyClass parts) const {
    Mergeable result{std::move(parts), std::nullopt};
    const PeggyClass& listed = result.parts;
    if (const std::optional<PeggyClass> misread = listed.with_octal_escapes(version_)) {
      result.run = misread->meaning();
      result.misreading = &kOctal;
    } else if (listed.negated && listed.ranges.empty() && version_ >= peggy::kInference &&
               version_ < peggy::kCodePoints) {
      result.run = OneSymbol{};
      result.misreading = &kEmptyInverse;
    } else {
      result.run = listed.meaning();
    }
    return std::make_shared<Mergeable>(std::move(result));
  }

  MergeablePtr read_class(NodeId id) {
    const Span span = draft_.nodes[id].span;
    Scanner in(*draft_.source);
    in.seek(span.begin);
    MergeablePtr result = of_class(scan_peggy_class(in, version_));
    if (const Misreading* cause = result->misreading) {
      const NodeId run = draft_.add(result->run->to_node(draft_, span));
      draft_.departures.push_back({id, run, span, cause->what, cause->advice});
    }
    return result;
  }

  std::vector<Run> runs_in(NodeId choice) const {
    std::vector<Run> runs;
    MergeablePtr previous;
    for (const NodeId id : draft_.nodes[choice].children) {
      const MergeablePtr next = known_.at(id);
      const bool joins = previous && next && !previous->parts.negated && !next->parts.negated &&
                         previous->parts.caseless == next->parts.caseless;
      if (!joins) runs.emplace_back();
      runs.back().emplace_back(id, next);
      previous = next;
    }
    return runs;
  }

  MergeablePtr merge_choice(NodeId choice) {
    std::vector<Run> runs = runs_in(choice);
    if (runs.size() == draft_.nodes[choice].children.size()) return nullptr;
    MergeablePtr result;
    std::vector<NodeId> alternatives;
    std::optional<Departure> departure;
    for (Run& run : runs) {
      // Once it has merged anything in a choice, it tidies every class there.
      const auto [first, alone] = run.front();
      const bool stays = run.size() == 1 && (!alone || alone->is_literal ||
                                             draft_.nodes[first].kind == NodeKind::call);
      if (!stays) result = merge(run);
      if (stays || keeps_meaning(run, *result)) {
        for (const auto& [id, member] : run) alternatives.push_back(id);
        continue;
      }
      const Span span{draft_.nodes[first].span.begin, draft_.nodes[run.back().first].span.end};
      alternatives.push_back(
          result->run
              ? draft_.shape(draft_.add(result->run->to_node(draft_, span)), Shaping::as_text())
              : draft_.unmodelled("the class that Peggy merges this into is not modelled", span));
      if (!departure) departure = describe(choice, span, *result);
    }
    if (departure) {
      departure->run =
          draft_.list(NodeKind::choice, std::move(alternatives), draft_.nodes[choice].span);
      draft_.departures.push_back(std::move(*departure));
    }
    return runs.size() == 1 ? result : nullptr;
  }

  static Departure describe(NodeId choice, Span span, const Mergeable& merged) {
    if (!merged.run) return {choice, {}, span};
    if (const Misreading* cause = merged.misreading)
      return {choice, {}, span, cause->what, cause->advice};
    return {choice,
            {},
            span,
            "merges this into a class that matches other characters",
            "write one class, or give the alternatives labels, which keep them apart"};
  }

  MergeablePtr merge(Run& run) {
    PeggyClass all{.negated = run.front().second->parts.negated,
                   .caseless = run.front().second->parts.caseless};
    for (const auto& [id, member] : run) {
      const PeggyClass& parts = member->parts;
      if (!member->run || !spend(parts.ranges.size() + parts.properties.ranges().size() +
                                 all.properties.ranges().size()))
        return std::make_shared<Mergeable>(Mergeable{{.caseless = all.caseless}, std::nullopt});
      std::ranges::copy(parts.ranges, std::back_inserter(all.ranges));
      all.properties = all.properties | parts.properties;
      all.by_code_point = all.by_code_point || parts.by_code_point;
    }
    all = all.tidied();
    const bool is_literal = !all.negated && all.properties.empty() && all.ranges.size() == 1 &&
                            all.ranges[0].first == all.ranges[0].last;
    const CaseFolding* folding = is_literal ? &CaseFolding::javascript_lower() : &all.folding();
    if (!all.caseless) folding = nullptr;
    for (auto& [id, member] : run) {
      if (draft_.nodes[id].kind != NodeKind::literal) continue;
      draft_.nodes[id].folding = folding;
      member = of_literal(member->parts.ranges.front().first, folding);
    }
    return is_literal ? of_literal(all.ranges[0].first, folding) : of_class(std::move(all));
  }

  bool keeps_meaning(const Run& run, const Mergeable& merged) {
    if (!merged.run) return false;
    const auto is_plain = [](const Mergeable& part) {
      return !part.parts.caseless && !part.parts.by_code_point && part.misreading == nullptr;
    };
    if (is_plain(merged) &&
        std::ranges::all_of(run, [&](const auto& member) { return is_plain(*member.second); }))
      return true;
    Effect apart;
    for (const auto& [id, member] : run) {
      // Saying no is safe: the merged class is then used, which is what the engine does.
      if (!spend(apart.whole.ranges().size() / 16)) return false;
      apart.add_alternative(effect_of(*member->run));
    }
    return apart == effect_of(*merged.run);
  }

  /// Calls can copy a large class any number of times.
  bool spend(std::size_t ranges) {
    ranges_left_ -= std::min(ranges_left_, ranges);
    return ranges_left_ > 0;
  }

  Draft& draft_;
  Version version_;
  RuleIndex rules_;
  absl::flat_hash_map<NodeId, MergeablePtr> known_;
  std::size_t ranges_left_ = 4'000'000;
};

}  // namespace

void optimize_as_peggy(Draft& draft) { Merger(draft).run(); }

}  // namespace lpeg
