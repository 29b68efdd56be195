#include "inputs/parses.h"

#include <algorithm>

namespace lpeg {
namespace {

struct MetUnsupported {};

/// The interpreter does not run a call again that it remembers, so the matches form a graph in
/// which such calls share what is below them.
class MatchGraph {
 public:
  MatchGraph(const Grammar& grammar, Budget& budget) : grammar_(grammar), budget_(budget) {}

  void enter(std::size_t position) { open_.push_back({static_cast<std::uint32_t>(position)}); }

  void leave(ExprId id, Consumed stop) {
    Open done = open_.back();
    open_.pop_back();
    if (!stop) return;
    const Expr& expr = grammar_[id];
    if (expr.is_predicate()) done.last_child = kNone;
    if (expr.kind == ExprKind::call) {
      std::uint32_t& body = bodies_[{grammar_.callee_of(id), done.begin, *stop}];
      if (done.last_child != kNone) body = done.last_child;
      done.last_child = body;
    }
    const auto index = static_cast<std::uint32_t>(links_.size());
    if (links_.size() == links_.capacity()) budget_.charge(links_.size() * sizeof(Link));
    links_.push_back({id, span_of(done.begin, *stop - done.begin), done.last_child,
                      open_.empty() ? kNone : std::exchange(open_.back().last_child, index)});
  }

  /// After a run that has succeeded.
  std::vector<Match> tree() const {
    std::vector<Match> matches;
    std::vector<std::pair<std::size_t, std::uint32_t>> pending{{links_.size() - 1, 0}};
    while (!pending.empty()) {
      budget_.tick();
      const auto [index, parent] = pending.back();
      pending.pop_back();
      const Link& link = links_[index];
      for (std::uint32_t child = link.last_child; child != kNone; child = links_[child].sibling)
        pending.emplace_back(child, static_cast<std::uint32_t>(matches.size()));
      if (matches.size() == matches.capacity()) budget_.charge(matches.size() * sizeof(Match));
      matches.push_back({link.expr, link.span, parent});
    }
    return matches;
  }

 private:
  static constexpr std::uint32_t kNone = ~0U;
  struct Open {
    std::uint32_t begin;
    std::uint32_t last_child = kNone;
  };
  struct Link {
    ExprId expr;
    Span span;
    std::uint32_t last_child;
    std::uint32_t sibling;  // The one before it.
  };

  const Grammar& grammar_;
  Budget& budget_;
  std::vector<Open> open_;
  std::vector<Link> links_;
  absl::flat_hash_map<std::tuple<RuleId, std::uint32_t, std::size_t>, std::uint32_t> bodies_;
};

Parse recognized(const Grammar& grammar, ExprId expr, TextView input, Budget& budget) {
  Budget share = budget.share(1);
  oracle::Recognition found = oracle::recognize(grammar, expr, input, share);
  if (found.matches.empty()) return {.has_result = !found.has_met_unsupported};
  return {.has_result = true,
          .consumed = input.size(),
          .is_whole = true,
          .matches = std::move(found.matches)};
}

}  // namespace

bool can_be_tried(const ClassifiedGrammar& owner, RuleId rule) {
  if (owner.class_of(rule) != RuleClass::unsupported || owner.grammar().traits().is_context_free)
    return owner.class_of(rule) != RuleClass::ill_formed;
  return std::ranges::none_of(owner.calls().all().reachable(rule), [&](RuleId other) {
    return !owner.grammar()[other].body || owner.calls().at_head().on_cycle(other);
  });
}

oracle::Answers lenient_answers(const Grammar& grammar) {
  // The test inside `!{…}` is one that the reader has added.
  return [&grammar](ExprId test, std::size_t, const std::vector<Span>&) {
    return grammar[test].written;
  };
}

Parse try_expr(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
               const Follower& follower) {
  if (grammar.traits().is_context_free) return recognized(grammar, expr, input, budget);
  Parse parse{.has_met_code = grammar.traits().startup.power == Startup::Power::steers};
  const auto answer = [&](ExprId test, std::size_t position, const std::vector<Span>& labels) {
    parse.has_met_code = true;
    return lenient_answers(grammar)(test, position, labels);
  };
  const auto gate = [&](ExprId id, std::size_t position) {
    if (grammar[id].kind == ExprKind::unsupported) throw MetUnsupported();
    return !follower.enters || follower.enters(id, position);
  };
  // What one run takes is free again after it.
  Budget share = budget.share(1);
  try {
    const oracle::Run run = oracle::run(grammar, expr, input, share, follower.leaves, answer, gate,
                                        oracle::Labels::ignored);
    return {true, run.consumed, run.consumed == input.size(), parse.has_met_code, run.calls};
  } catch (const oracle::Panic&) {
    return parse;
  } catch (const MetUnsupported&) {
    return parse;
  }
}

Parse parse_expr(const Grammar& grammar, ExprId expr, TextView input, Budget& budget,
                 const oracle::Gate& gate) {
  if (grammar.traits().is_context_free) return recognized(grammar, expr, input, budget);
  Budget share = budget.share(1);
  MatchGraph graph(grammar, share);
  const auto enters = [&](ExprId id, std::size_t position) {
    graph.enter(position);
    return !gate || gate(id, position);
  };
  Parse parse = try_expr(grammar, expr, input, share,
                         {enters, [&](ExprId id, Consumed stop) { graph.leave(id, stop); }});
  if (parse.consumed) parse.matches = graph.tree();
  return parse;
}

Text spliced(TextView input, Span span, TextView text) {
  return Text(input.substr(0, span.begin)).append(text).append(input.substr(span.end));
}

}  // namespace lpeg
