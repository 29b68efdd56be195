#include "engine/regex/pi.h"

#include <utility>
#include <vector>

#include "engine/regex/continuations.h"
#include "engine/regex/flow.h"
#include "engine/unicode/ascii_classes.h"

namespace lpeg {
namespace {

using Continuation = RegexContinuations::Id;
using Task = RegexContinuations::Task;

/// All that decides how a match goes on, apart from the input that is left.
struct Point {
  Continuation todo;
  Behind behind = 0;
  std::uint32_t empty_turns = 0;  // How many of the innermost open turns have consumed nothing.

  auto key() const { return std::tuple(todo, behind, empty_turns); }
  Point with(Continuation other) const { return {other, behind, empty_turns}; }
};

class Translator {
 public:
  Translator(const Regex& regex, Budget& budget) : regex_(regex), budget_(budget), lists_(regex) {}

  Grammar translate(Mode mode, std::shared_ptr<const Source> source) {
    const Continuation last =
        mode == Mode::full ? RegexContinuations::kExpectEnd : RegexContinuations::kSucceed;
    const FlowId start = pi({match(regex_.root, last), kAtStart});
    while (!pending_.empty()) {
      const auto [point, id] = pending_.back();
      pending_.pop_back();
      flow_.define(id, expand(point));
    }
    return to_grammar(flow_, start, std::move(source), regex_.alphabet, budget_);
  }

 private:
  /// The node for `point`. It is filled in later, which is what ties the knot of a loop.
  FlowId pi(Point point) {
    point.behind &= lists_.observed(point.todo);
    const auto [entry, added] = known_.try_emplace(point);
    if (added) {
      constexpr std::size_t kBytesPerPoint = 512;
      budget_.charge(kBytesPerPoint);
      budget_.check_states(known_.size(), "the translation of the regex");
      entry->second = flow_.reserve();
      pending_.emplace_back(point, entry->second);
    }
    return entry->second;
  }

  Continuation match(RegexId node, Continuation rest, std::uint32_t done = 0) {
    return lists_.push(Task::match, node, rest, done);
  }

  FlowId expand(Point point) {
    const RegexContinuations::Frame frame = lists_[point.todo];
    const Point rest = point.with(frame.rest);
    switch (frame.task) {
      case Task::succeed: return Flow::kSucceed;
      case Task::expect_end: return at_end(Flow::kSucceed);
      case Task::match: return expand(frame.node, frame.done, rest);
      case Task::end_turn:
        if (point.empty_turns > 0) return pi({rest.todo, rest.behind, rest.empty_turns - 1});
        return pi(point.with(lists_.push(Task::next_turn, frame.node, frame.rest)));
      case Task::next_turn: return more_or_rest(frame.node, turn(frame.node, rest), rest);
      case Task::end_atomic: break;
    }
    return pi(rest);
  }

  FlowId expand(RegexId id, std::uint32_t done, Point rest) {
    const RegexNode& node = regex_.nodes[id];
    switch (node.kind) {
      case RegexKind::set: return symbol(node.set, rest.todo);
      case RegexKind::concat:
        if (done == node.children.size()) return pi(rest);
        return pi(rest.with(match(node.children[done], match(id, rest.todo, done + 1))));
      case RegexKind::alternation: {
        const Point branch = rest.with(match(node.children[done], rest.todo));
        if (done + 1 == node.children.size()) return pi(branch);
        return choice(branch, rest.with(match(id, rest.todo, done + 1)));
      }
      case RegexKind::greedy_loop:
      case RegexKind::lazy_loop: return loop(id, done, rest);
      case RegexKind::atomic: return atomic(node.child(), rest);
      case RegexKind::lookahead: return lead(FlowKind::and_predicate, node.child(), rest);
      case RegexKind::negative_lookahead: return lead(FlowKind::not_predicate, node.child(), rest);
      default: return anchor(node.kind, rest);
    }
  }

  /// Splits `set` by what `todo` needs to know about the symbol.
  FlowId symbol(const SymbolSet& set, Continuation todo) {
    const Behind observed = lists_.observed(todo);
    const SymbolSet words = (observed & kAfterWord) != 0 ? set & word_ : SymbolSet();
    const SymbolSet newlines = (observed & kAfterNewline) != 0 ? set & newline_ : SymbolSet();
    budget_.charge(set.ranges().size() * sizeof(SymbolRange) * 2);
    FlowId result = Flow::kFail;
    for (const auto& [part, behind] :
         {std::pair(set - words - newlines, Behind{0}), std::pair(newlines, kAfterNewline),
          std::pair(words, kAfterWord)}) {
      if (!part.empty()) result = flow_.choice(flow_.symbol(part, pi({todo, behind})), result);
    }
    return result;
  }

  /// Inside an atomic group, `first` is taken for good if it gets to the end of the group.
  FlowId choice(Point first, Point second) {
    FlowId taken = pi(first);
    FlowId other = pi(second);
    if (const std::optional<Continuation> group = lists_.rest_of_atomic(first.todo)) {
      other = flow_.add(FlowKind::not_predicate, pi(first.with(*group)), other);
    }
    return flow_.choice(taken, other);
  }

  /// As in PCRE2, counted turns are plain copies, and `r{n,}` is `r{n-1}r+`.
  FlowId loop(RegexId id, std::uint32_t done, Point rest) {
    const Count count = regex_.nodes[id].count;
    if (count.unbounded() && count.min == 0) {
      return pi(rest.with(lists_.push(Task::next_turn, id, rest.todo)));
    }
    if (count.unbounded() && done + 1 == count.min) return pi(turn(id, rest));
    if (done == count.max) return pi(rest);
    const Point copy = rest.with(match(regex_.nodes[id].child(), match(id, rest.todo, done + 1)));
    return done < count.min ? pi(copy) : more_or_rest(id, copy, rest);
  }

  /// The start of a turn of an unbounded loop.
  Point turn(RegexId loop, Point rest) {
    const RegexId body = regex_.nodes[loop].child();
    return {match(body, lists_.push(Task::end_turn, loop, rest.todo)), rest.behind,
            lists_.nullable(body) ? rest.empty_turns + 1 : 0};
  }

  FlowId more_or_rest(RegexId loop, Point more, Point rest) {
    return regex_.nodes[loop].kind == RegexKind::lazy_loop ? choice(rest, more)
                                                           : choice(more, rest);
  }

  FlowId atomic(RegexId body, Point rest) {
    if (!lists_.nullable(body)) rest.empty_turns = 0;
    if (rest.empty_turns == 0 && lists_.observed(rest.todo) == 0) {
      return lead(FlowKind::sequence, body, rest);
    }
    return pi(rest.with(match(body, lists_.push(Task::end_atomic, {}, rest.todo))));
  }

  /// Π(body, ε), as a predicate or a plain item, and then the rest.
  FlowId lead(FlowKind kind, RegexId body, Point rest) {
    const FlowId first = pi({match(body, RegexContinuations::kSucceed), rest.behind});
    return flow_.add(kind, first, pi(rest));
  }

  FlowId peek(FlowKind predicate, const SymbolSet& set, FlowId next) {
    return flow_.add(predicate, flow_.symbol(set), next);
  }

  FlowId at_end(FlowId next) { return peek(FlowKind::not_predicate, any_, next); }

  FlowId anchor(RegexKind kind, Point rest) {
    const auto behind = [&](Behind fact) { return (rest.behind & fact) != 0; };
    switch (kind) {
      case RegexKind::text_start: return behind(kAtStart) ? pi(rest) : Flow::kFail;
      case RegexKind::line_start:
        if (behind(kAtStart)) return pi(rest);
        // No line starts after a newline that ends the input.
        return behind(kAfterNewline) ? peek(FlowKind::and_predicate, any_, pi(rest)) : Flow::kFail;
      case RegexKind::text_end: return at_end(pi(rest));
      case RegexKind::last_line_end: {
        const FlowId last_newline = flow_.symbol(newline_, at_end(Flow::kSucceed));
        return flow_.add(FlowKind::and_predicate,
                         flow_.choice(last_newline, at_end(Flow::kSucceed)), pi(rest));
      }
      case RegexKind::line_end: return peek(FlowKind::not_predicate, any_ - newline_, pi(rest));
      default: {
        const bool word_next = behind(kAfterWord) != (kind == RegexKind::word_boundary);
        return peek(word_next ? FlowKind::and_predicate : FlowKind::not_predicate, word_, pi(rest));
      }
    }
  }

  const Regex& regex_;
  Budget& budget_;
  RegexContinuations lists_;
  Flow flow_;
  absl::flat_hash_map<Point, FlowId, ByKey, ByKey> known_;
  std::vector<std::pair<Point, FlowId>> pending_;
  SymbolSet any_ = SymbolSet::all(regex_.alphabet);
  SymbolSet word_ = posix_class("word").value();
  SymbolSet newline_ = SymbolSet::of('\n');
};

}  // namespace

Grammar pi(const Regex& regex, Mode mode, std::shared_ptr<const Source> source, Budget& budget) {
  return Translator(regex, budget).translate(mode, std::move(source));
}

}  // namespace lpeg
