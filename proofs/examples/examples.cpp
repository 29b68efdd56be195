#include "proofs/examples/examples.h"

#include <algorithm>
#include <map>
#include <set>

#include "engine/dfa/paths.h"
#include "oracle/interpreter.h"
#include "proofs/regular/compile.h"
#include "proofs/search/derivations.h"

namespace lpeg {
namespace {

/// For each transition, the shortest way to it, alone and with the shortest way on to acceptance.
std::set<Text> cover_transitions(const Dfa& dfa, Budget& budget) {
  const Paths paths(dfa);
  std::set<Text> inputs{Text(), paths.to_acceptance(Dfa::kStart).value_or(Text())};
  for (const DfaState state : dfa.states()) {
    const Text prefix = paths.to(state);
    for (const Spelling& spelling : paths.letters()) {
      const Text input = prefix + spelling.text;
      const Text accepted =
          input + paths.to_acceptance(dfa.next(state, spelling.letter)).value_or(Text());
      budget.charge(2 * (sizeof(Text) + (accepted.size() * sizeof(Symbol))));
      inputs.insert({input, accepted});
    }
  }
  return inputs;
}

/// Nothing if pest would panic.
std::optional<Consumed> result_on(const Operand& operand, TextView input, Budget& budget,
                                  const oracle::Observer& observer = {}) {
  try {
    return oracle::consume(operand.grammar(), operand.grammar().body_of(operand.rule), input,
                           budget, observer);
  } catch (const oracle::Panic&) {
    return std::nullopt;
  }
}

class AlternativeCover {
 public:
  AlternativeCover(const Operand& operand, Budget& budget)
      : operand_(operand),
        grammar_(operand.grammar()),
        budget_(budget),
        derivations_(*operand.owner) {}

  std::set<Text> run(std::vector<Span>& uncovered) {
    const ExprId start = grammar_.body_of(operand_.rule);
    inputs_ = {Text()};
    cover({start}, start);
    std::set<Span> missed;
    // An input that is accepted says more, so predicates are entered only for what is left.
    for (const Predicates predicates : {Predicates::avoid, Predicates::enter}) {
      predicates_ = predicates;
      cover_rules(missed);
    }
    std::ranges::copy_if(missed, std::back_inserter(uncovered),
                         [&](Span span) { return !covered_.contains(span); });
    return std::move(inputs_);
  }

 private:
  static constexpr std::size_t kWaysPerRule = 4;
  static constexpr std::size_t kTries = 200;

  void cover_rules(std::set<Span>& missed) {
    std::vector<RuleId> rules{operand_.rule};
    ways_ = {{operand_.rule, {{}}}};
    for (std::size_t i = 0; i < rules.size(); ++i) {
      const RuleId rule = rules[i];
      for (const ExprId branch : branches_of(rule)) {
        if (!covered_.contains(grammar_[branch].span) && !cover_from_any_way(rule, branch))
          missed.insert(grammar_[branch].span);
      }
      for (const CallSite& site : operand_.owner->calls().sites(rule)) {
        const bool is_open = site.standing.consuming || predicates_ == Predicates::enter;
        if (!is_open || ways_[site.callee].size() >= kWaysPerRule) continue;
        if (ways_[site.callee].empty()) rules.push_back(site.callee);
        std::vector<ExprId> way = way_to(ways_[rule].front(), rule, site.expr);
        ways_[site.callee].push_back(std::move(way));
      }
    }
  }

  /// The alternatives, and the bodies of the loops and options.
  std::vector<ExprId> branches_of(RuleId rule) const {
    std::vector<ExprId> branches;
    for (const ExprId id : grammar_.subexpressions(grammar_.body_of(rule))) {
      const Expr& expr = grammar_[id];
      const bool branches_here =
          expr.kind == ExprKind::choice || (expr.kind == ExprKind::repeat && expr.count.max > 0);
      if (!branches_here ||
          derivations_.way_within(grammar_.body_of(rule), id, predicates_).empty())
        continue;
      std::ranges::copy_if(expr.children, std::back_inserter(branches),
                           [&](ExprId child) { return grammar_[child].written; });
    }
    return branches;
  }

  std::vector<ExprId> way_to(std::vector<ExprId> way, RuleId rule, ExprId target) const {
    std::ranges::copy(derivations_.way_within(grammar_.body_of(rule), target, predicates_),
                      std::back_inserter(way));
    budget_.charge(way.size() * sizeof(ExprId));
    return way;
  }

  bool cover_from_any_way(RuleId rule, ExprId target) {
    return std::ranges::any_of(ways_[rule], [&](const std::vector<ExprId>& way) {
      return cover(way_to(way, rule, target), target);
    });
  }

  /// Adds an input whose match goes through `target`, and a near miss of it.
  bool cover(const std::vector<ExprId>& way, ExprId target) {
    const ExprId start = grammar_.body_of(operand_.rule);
    for (std::size_t attempt = 0; attempt < kTries; ++attempt) {
      const Derived derived = derivations_.derive(start, Derivations::freedom_for(attempt), {way});
      for (const Text& input : {derived.text, with_lookahead(derived)}) {
        Consumed reached;
        const std::optional<Consumed> consumed =
            result_on(operand_, input, budget_, [&](ExprId id, Consumed stop) {
              if (id == target && stop) reached = stop;
            });
        if (!consumed || !reached ||
            (*consumed < derived.text.size() && predicates_ == Predicates::avoid))
          continue;
        inputs_.insert({input, input.substr(0, std::max<std::size_t>(input.size(), 1) - 1)});
        covered_.insert(grammar_[target].span);
        return true;
      }
    }
    return false;
  }

  /// With what an and-predicate at the very end asks for.
  Text with_lookahead(const Derived& derived) {
    if (derived.predicates.empty()) return derived.text;
    const auto [predicate, at] = derived.predicates.back();
    if (at != derived.text.size() || grammar_[predicate].kind != ExprKind::and_predicate)
      return derived.text;
    return derived.text + derivations_.derive(grammar_[predicate].child(), 0).text;
  }

  const Operand& operand_;
  const Grammar& grammar_;
  Budget& budget_;
  Derivations derivations_;
  Predicates predicates_ = Predicates::avoid;
  std::map<RuleId, std::vector<std::vector<ExprId>>> ways_;
  std::set<Text> inputs_;
  std::set<Span> covered_;
};

}  // namespace

Examples find_examples(const Operand& operand, Mode mode, Budget& budget) {
  operand.require(RuleClass::stateful);
  Examples result;
  const std::set<Text> inputs =
      has_dfa(operand.rule_class())
          ? cover_transitions(compile(operand, mode, BackendKind::bdd, budget).minimal, budget)
          : AlternativeCover(operand, budget).run(result.uncovered);
  for (const Text& input : inputs) {
    if (!is_valid_utf16(input)) continue;
    if (const std::optional<Consumed> consumed = result_on(operand, input, budget))
      result.examples.push_back({input, in_mode(mode, *consumed, input.size())});
  }
  // Then it is a rule for other rules to call, and the panic says so.
  if (result.examples.empty()) oracle::consume(operand.grammar(), operand.rule, U"", budget);
  std::ranges::stable_sort(result.examples, {},
                           [](const Example& example) { return example.input.size(); });
  return result;
}

}  // namespace lpeg
