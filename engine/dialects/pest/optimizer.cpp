// pest's optimizer, step for step. Most of its rewrites keep the meaning, but each decides whether
// one of the two that do not will find its pattern:
//
//   (x ~ y)* ~ x  becomes  x ~ (y ~ x)*  which matches the x of "xy", where the text fails;
//   x ~ y | x     becomes  x ~ y?        which consumes the white space after a lone x.
#include <absl/container/flat_hash_set.h>

#include <algorithm>

#include "engine/dialects/pest/passes.h"
#include "engine/dialects/pest/releases.h"

namespace lpeg {
namespace pest {
namespace {

constexpr Rewrite kList{"runs (x ~ y)* ~ x as x ~ (y ~ x)*",
                        "write x ~ (y ~ x)*, which it runs as written"};
constexpr Rewrite kOptionalTail{"runs x ~ y | x as x ~ y?, which consumes the white space after x",
                                "write x ~ y? if you mean that, or move to pest 2.5.3 or later"};

class Optimizer {
 public:
  Optimizer(Terms& terms, const DraftRule& rule, Version version, bool has_white_space,
            Rewrites rewrites)
      : terms_(terms),
        rewrites_(rewrites),
        rule_(rule),
        version_(version),
        skips_(has_white_space && rule.spacing != Spacing::never) {}

  TermId run(TermId term) {
    using enum Terms::Order;
    if (rule_.modifier == '@') {
      term = terms_.map(term, top_down, [&](TermId id) { return join_run(id); });
      term = terms_.map(term, bottom_up, [&](TermId id) { return join_run(id); });
    }
    term = terms_.map(term, top_down, [&](TermId id) { return factor(id); });
    if (rewrites_ == Rewrites::of_time)
      term = terms_.map(term, bottom_up, [&](TermId id) { return keep_retries(id); });
    if (version_ < kListRewrite) return term;
    return terms_.map(term, bottom_up, [&](TermId id) { return turn_list(id); });
  }

 private:
  /// pest joins the strings that end a sequence, two at a time from the right. Taking a whole run
  /// at once gives the same, in linear time.
  TermId join_run(TermId id) {
    if (terms_[id].op != Op::sequence || mixed_.contains(id)) return id;
    const Op op = terms_[*terms_[id].left].op;
    if (op != Op::string && op != Op::caseless) return id;
    std::vector<TermId> links;
    Text text;
    TermId rest = id;
    for (; terms_[rest].op == Op::sequence && terms_[*terms_[rest].left].op == op &&
           !mixed_.contains(rest);
         rest = *terms_[rest].right) {
      links.push_back(rest);
      text += terms_[*terms_[rest].left].text;
      if (text.size() > Source::kMaxBytes) throw TooLarge();
    }
    if (terms_[rest].op != op) {
      mixed_.insert(links.begin(), links.end());
      return id;
    }
    return terms_.harmless(
        id, terms_.add({.op = op, .span = terms_[id].span, .text = text + terms_[rest].text}));
  }

  /// `x{,2}` is run as `x? ~ x?`, which tries again where `x` has failed.
  TermId keep_retries(TermId id) {
    const Term& term = terms_[id];
    const bool retries = term.op == Op::sequence && terms_[*term.left].op == Op::optional &&
                         terms_.same(*term.left, *term.right);
    return retries ? terms_.kept(id) : id;
  }

  TermId factored(TermId old, TermId replacement) {
    return rewrites_ == Rewrites::of_time ? terms_.kept(replacement)
                                          : terms_.harmless(old, replacement);
  }

  TermId factor(TermId id) {
    if (terms_[id].op != Op::choice) return id;
    const TermId first_id = *terms_[id].left;
    const TermId second_id = *terms_[id].right;
    const Term first = terms_[first_id];
    const Term second = terms_[second_id];
    if (first.op == Op::sequence && second.op == Op::sequence) {
      if (!terms_.same(*first.left, *second.left)) return id;
      const TermId tails = terms_.pair(Op::choice, *first.right, *second.right);
      return factored(id, terms_.pair(Op::sequence, *first.left, tails));
    }
    if (version_ < kListRewrite) return id;
    if (second.op == Op::sequence && terms_.same(first_id, *second.left))
      return factored(id, first_id);
    const bool is_atomic = rule_.modifier == '@' || rule_.modifier == '$';
    if (first.op != Op::sequence || !terms_.same(*first.left, second_id) ||
        (version_ >= kOptionalTailOnlyIfAtomic && !is_atomic))
      return id;
    const TermId result =
        terms_.pair(Op::sequence, *first.left, terms_.around(Op::optional, *first.right));
    return skips_ ? terms_.risky(id, result, kOptionalTail, terms_[id].span) : factored(id, result);
  }

  TermId turn_list(TermId id) {
    if (terms_[id].op != Op::sequence || terms_[*terms_[id].left].op != Op::star) return id;
    const TermId last = *terms_[id].right;
    const Term turn = terms_[*terms_[*terms_[id].left].left];
    if (turn.op != Op::sequence || !terms_.same(*turn.left, last)) return id;
    const TermId loop = terms_.around(Op::star, terms_.pair(Op::sequence, *turn.right, last));
    return terms_.risky(id, terms_.pair(Op::sequence, *turn.left, loop), kList, terms_[id].span);
  }

  Terms& terms_;
  Rewrites rewrites_;
  const DraftRule& rule_;
  Version version_;
  bool skips_;
  absl::flat_hash_set<TermId> mixed_;  // Sequences that are known not to be all strings.
};

/// Whether the rule has the loop, or the choice, that a risky rewrite starts from.
bool may_depart(const Draft& draft, const DraftRule& rule, bool has_white_space) {
  const bool factors = has_white_space && draft.traits.engine.version < kOptionalTailOnlyIfAtomic;
  return std::ranges::any_of(draft.subtree(rule.body), [&](NodeId id) {
    const Node& node = draft.nodes[id];
    return (node.kind == NodeKind::repeat && node.count.unbounded()) ||
           (factors && node.kind == NodeKind::choice);
  });
}

}  // namespace
}  // namespace pest

void optimize_as_pest(Draft& draft, Rewrites rewrites) {
  const RuleIndex rules = index_rules(draft);
  const bool has_white_space = rules.contains("WHITESPACE") || rules.contains("COMMENT");
  constexpr std::size_t kForOneRule = 1'000'000;
  std::size_t for_all = 8 * kForOneRule;
  // A search looks into other rules as they were written, so the bodies change only at the end.
  std::vector<NodeId> bodies;
  for (const DraftRule& rule : draft.rules) {
    bodies.push_back(rule.body);
    if (rewrites == Rewrites::of_meaning && !pest::may_depart(draft, rule, has_white_space))
      continue;
    const std::size_t given = std::min(for_all, kForOneRule);
    std::size_t left = given;
    try {
      pest::Terms terms(left);
      pest::Optimizer optimizer(terms, rule, draft.traits.engine.version, has_white_space,
                                rewrites);
      const pest::TermId optimized = optimizer.run(pest::import_rule(draft, rules, rule, terms));
      if (terms[optimized].departs) bodies.back() = terms.to_draft(optimized, draft);
    } catch (const pest::TooLarge&) {
      bodies.back() = draft.unmodelled("a rule this large is not followed through pest's optimizer",
                                       rule.span, {rule.body});
      left = 0;
    }
    for_all -= given - left;
  }
  for (std::size_t i = 0; i < bodies.size(); ++i) draft.rules[i].body = bodies[i];
}

}  // namespace lpeg
