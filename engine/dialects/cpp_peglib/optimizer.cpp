// The three shortcuts that cpp-peglib takes from 1.10 on, where they change the meaning. None is
// taken inside the arguments of a macro.
#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "engine/dialects/cpp_peglib/first_bytes.h"
#include "engine/unicode/unicode.h"

namespace lpeg::peglib {
namespace {

class Shortcuts {
 public:
  explicit Shortcuts(File& file) : file_(file), draft_(file.draft), first_bytes_(file) {}

  void run() {
    refuse_reentry();
    for (const DraftRule& rule : draft_.rules) {
      for (std::vector<NodeId> pending{rule.body}; !pending.empty();) {
        const NodeId id = pending.back();
        const Node node = draft_.nodes[id];
        pending.pop_back();
        if (node.kind == NodeKind::call || unmodelled_.contains(id)) continue;
        pending.insert(pending.end(), node.children.begin(), node.children.end());
        span_ = node.span;
        if (node.kind == NodeKind::choice) filter_alternatives(id, rule);
        if (node.kind == NodeKind::sequence) guard_keywords(id, rule);
        if (node.kind == NodeKind::repeat) scan_class(id);
      }
    }
  }

 private:
  NodeId make(NodeKind kind, std::vector<NodeId> children) {
    return draft_.implied({kind, span_, std::move(children)});
  }
  NodeId one_of(const SymbolSet& set) {
    return draft_.implied({.kind = NodeKind::set, .span = span_, .set = set});
  }
  bool is_bare(NodeId id, NodeKind kind) const {
    return draft_.nodes[id].kind == kind && draft_.nodes[id].is_bare;
  }
  std::optional<SymbolSet> ascii_class(NodeId id) const {
    if (!is_bare(id, NodeKind::set) || !is_class(draft_, id)) return std::nullopt;
    const Class read = Class::of(draft_, id);
    return read.is_ascii() ? std::optional(read.listed()) : std::nullopt;
  }

  /// A rule that is entered again at the same place fails there. %whitespace can do that to a rule
  /// that it calls, if that rule skips white space before it has consumed anything.
  void refuse_reentry() {
    if (!draft_.white_space) return;
    std::vector<const DraftRule*> reached{&draft_.rules[file_.rules.at("%whitespace")]};
    absl::flat_hash_set<const DraftRule*> seen(reached.begin(), reached.end());
    for (std::size_t i = 0; i < reached.size(); ++i) {
      const DraftRule& rule = *reached[i];
      for (const NodeId id : draft_.subtree(rule.body)) {
        const DraftRule* callee = file_.callee(draft_.nodes[id], rule);
        if (callee != nullptr && seen.insert(callee).second) reached.push_back(callee);
      }
      if (i > 0 && rule.parameters.empty() && first_bytes_.of(rule.body, rule).skips_at_start) {
        unmodelled_.insert(rule.body);
        draft_.depart_unmodelled(rule.body,
                                 "a rule of %whitespace that has an empty token is not modelled");
      }
    }
  }

  void filter_alternatives(NodeId choice, const DraftRule& rule) {
    Node run = draft_.nodes[choice];
    std::optional<Span> first;
    for (NodeId& alternative : run.children) {
      const FirstBytes expected = first_bytes_.of(alternative, rule);
      if (!expected.skips_a_match()) continue;
      span_ = draft_.nodes[alternative].span;
      first = first.value_or(span_);
      const NodeId other = one_of(SymbolSet::all(draft_.alphabet) - expected.symbols());
      alternative = make(NodeKind::sequence, {make(NodeKind::not_predicate, {other}), alternative});
    }
    if (!first) return;
    draft_.departures.push_back(
        {choice, draft_.add(std::move(run)), *first,
         "tries this alternative only before some of the characters that it can begin with",
         "do not begin it with a token that can be empty, or with a case-insensitive range that "
         "mixes letters and other characters"});
  }

  /// A loop right around an ASCII class uses a table, which has the class as it is listed.
  void scan_class(NodeId loop) {
    Node run = draft_.nodes[loop];
    const std::optional<SymbolSet> listed = ascii_class(run.children.front());
    if (listed && file_.backwards_counts.contains(run.span.end)) {
      draft_.departures.push_back({loop, one_of({}), span_, "lets this count fail on a class",
                                   "put the smaller bound first"});
      return;
    }
    if (!listed || *listed == Class::of(draft_, run.children.front()).members()) return;
    Node table = draft_.nodes[run.children.front()];
    table.set = *listed;
    run.children = {draft_.add(std::move(table))};
    draft_.departures.push_back({loop, draft_.add(std::move(run)), span_,
                                 "matches other characters with this class when it is repeated",
                                 "put letters and other characters in separate ranges"});
  }

  struct Keywords {
    std::vector<Text> whole{};
    std::vector<Text> first_words{};  ///< Of keywords that are several literals.
  };

  /// Of a rule that is a choice of caseless literals, and of sequences of them.
  std::optional<Keywords> keywords_of(const DraftRule& rule) const {
    // The instruction is no node for the engine, but its token around a rule of literals is one.
    NodeId body = rule.body;
    if (file_.without_white_space.contains(rule.name)) body = draft_.nodes[body].children.front();
    if (!is_bare(body, NodeKind::choice)) return std::nullopt;
    const auto is_word = [&](NodeId id) {
      return is_bare(id, NodeKind::literal) && draft_.nodes[id].folding != nullptr;
    };
    Keywords keywords;
    for (const NodeId id : draft_.nodes[body].children) {
      const std::vector<NodeId>& items = draft_.nodes[id].children;
      if (is_word(id)) {
        keywords.whole.push_back(text_of_literal(draft_, id));
      } else if (is_bare(id, NodeKind::sequence) && !items.empty() &&
                 std::ranges::all_of(items, is_word)) {
        keywords.first_words.push_back(text_of_literal(draft_, items.front()));
      } else {
        return std::nullopt;
      }
    }
    return keywords.whole.empty() ? std::nullopt : std::optional(std::move(keywords));
  }

  /// Matches where the longest run of `first`, then `rest`, is one of `words` in any case.
  NodeId is_among(const std::vector<Text>& words, const SymbolSet& first, const SymbolSet& rest) {
    std::vector<NodeId> ways;
    for (const Text& word : words) {
      std::vector<NodeId> items;
      for (const Symbol c : word) {
        items.push_back(
            one_of(CaseFolding::ascii().close(SymbolSet::of(c)) & (items.empty() ? first : rest)));
      }
      if (items.empty()) continue;
      items.push_back(make(NodeKind::not_predicate, {one_of(rest)}));
      ways.push_back(make(NodeKind::sequence, std::move(items)));
    }
    return make(NodeKind::choice, std::move(ways));
  }

  /// For `!Keyword < [a-z] [a-z0-9]* >` the engine scans the whole name, whatever the loop's count,
  /// and looks that up. So a name that only begins with a keyword passes.
  void guard_keywords(NodeId id, const DraftRule& rule) {
    const std::vector<NodeId> items = draft_.nodes[id].children;
    if (items.size() != 2 || !is_bare(items[0], NodeKind::not_predicate) ||
        !is_bare(items[1], NodeKind::token))
      return;
    const NodeId call = draft_.nodes[items[0]].children.front();
    const NodeId name = draft_.nodes[items[1]].children.front();
    const std::vector<NodeId> parts = draft_.nodes[name].children;
    const DraftRule* callee = file_.callee(draft_.nodes[call], rule);
    if (callee == nullptr || !draft_.nodes[call].is_bare || !is_bare(name, NodeKind::sequence) ||
        parts.size() != 2 || !is_bare(parts[1], NodeKind::repeat))
      return;
    const std::optional<SymbolSet> first = ascii_class(parts[0]);
    const std::optional<SymbolSet> rest = ascii_class(draft_.nodes[parts[1]].children.front());
    const std::optional<Keywords> keywords = first && rest ? keywords_of(*callee) : std::nullopt;
    if (!keywords) return;

    const NodeId begins_phrase = is_among(keywords->first_words, *first, *rest);
    const NodeId symbols =
        make(NodeKind::sequence, {one_of(*first), make(NodeKind::repeat, {one_of(*rest)})});
    const NodeId scanned =
        make(NodeKind::token, {draft_.shape(symbols, {Shaping::Kind::around, Mark::boundary})});
    const NodeId slowly = make(
        NodeKind::sequence, {make(NodeKind::and_predicate, {begins_phrase}), items[0], items[1]});
    const NodeId quickly =
        make(NodeKind::sequence, {make(NodeKind::not_predicate, {begins_phrase}), scanned});
    const NodeId run =
        make(NodeKind::sequence,
             {make(NodeKind::not_predicate, {is_among(keywords->whole, *first, *rest)}),
              keywords->first_words.empty() ? scanned : make(NodeKind::choice, {slowly, quickly})});
    draft_.departures.push_back(
        {id, run, span_, "scans a whole name here, and refuses it only if it is a keyword",
         "if you mean that, follow the keywords with a test for the end of the name"});
  }

  File& file_;
  Draft& draft_;
  FirstByteTable first_bytes_;
  absl::flat_hash_set<NodeId> unmodelled_;
  Span span_{};  // Of the nodes that are being made.
};

}  // namespace

void follow_optimizer(File& file) {
  if (file.draft.traits.engine.version >= kOptimizer) Shortcuts(file).run();
}

}  // namespace lpeg::peglib
