// Z3 accepts no false certificate. The search never hands it one, so a fault that makes the claims
// too weak shows nowhere else. Here real certificates are damaged in small ways, and BDDs say
// whether they still prove their goal.
#include <random>

#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "fuzz/checks/common.h"
#include "fuzz/checks/pairs.h"
#include "proofs/recursion/abstraction.h"
#include "proofs/recursion/emptiness.h"
#include "proofs/recursion/unopened.h"
#include "proofs/regular/certify.h"

namespace lpeg::fuzz {
namespace {

/// Grants each claim all the pairs as premises, on every branch.
class BddJudge {
 public:
  BddJudge(const Bfa& bfa, Budget& budget) : bfa_(bfa), bdds_(budget) {
    for (const BfaState& state : bfa.states) {
      if (state.branch != kFreeTest) branches_.try_emplace(state.branch, branches_.size());
    }
  }

  bool is_proof(const Certificate& certificate) {
    Bdd premises = Bdds::kOne;
    for (const auto& [branch, position] : branches_) {
      for (const Certificate::Pair& pair : certificate.relation)
        premises = bdds_.ite(difference(pair, at(branch)), Bdds::kZero, premises);
    }
    const auto follows = [&](const Certificate::Pair& pair, const Values& values) {
      return bdds_.ite(premises, difference(pair, values), Bdds::kZero) == Bdds::kZero;
    };
    const auto is_closed = [&](const Certificate::Pair& pair) {
      for (const Letter letter : bfa_.letters.all()) {
        if (!follows(pair, before(letter))) return false;
      }
      return difference(pair, before(std::nullopt)) == Bdds::kZero;
    };
    return std::ranges::all_of(certificate.relation, is_closed) &&
           std::ranges::all_of(certificate.goals, [&](const Certificate::Pair& goal) {
             return follows(goal, at(kNextSymbol));
           });
  }

 private:
  using Values = std::function<Bdd(StateId)>;

  /// Row 0 has the tests and the calls' success; each later one has the states on one branch.
  Bdd variable(std::size_t row, std::size_t column) {
    return bdds_.variable(id_at<StateId>((row * 2 * (bfa_.states.size() + 1)) + column));
  }

  Values at(Branch branch) {
    return [this, branch](StateId q) { return variable(1 + branches_.at(branch), index_of(q)); };
  }

  Values before(std::optional<Letter> letter) {
    return [this, letter](StateId q) {
      const Branch branch = bfa_.states[q].branch;
      if (branch == kFreeTest) return variable(0, index_of(q));
      if (!letter) return Bdds::kZero;
      const Bdd next = value(bfa_.delta(q, *letter), at(branch));
      if (branch == kNextSymbol) return next;
      return bdds_.ite(variable(0, bfa_.states.size() + branches_.at(branch)), next, Bdds::kZero);
    };
  }

  Bdd value(Formula root, const Values& values) {
    std::map<Formula, Bdd> known{{kFalse, Bdds::kZero}, {kTrue, Bdds::kOne}};
    for (const Formula f : bfa_.formulas.cone({root})) {
      const Formulas::Node node = bfa_.formulas[f];
      const Bdd result = node.is_variable()
                             ? values(node.variable())
                             : bdds_.ite(known[node.test], known[node.then], known[node.otherwise]);
      known[f] = result;
    }
    return known[root];
  }

  Bdd difference(const Certificate::Pair& pair, const Values& values) {
    const Bdd right = value(pair.right, values);
    return bdds_.ite(value(pair.left, values), bdds_.ite(right, Bdds::kZero, Bdds::kOne), right);
  }

  const Bfa& bfa_;
  Bdds bdds_;
  std::map<Branch, std::size_t> branches_{{kNextSymbol, 0}};
};

void damage(Choices& choices, Bfa& bfa, Certificate& certificate) {
  const auto any_formula = [&] { return id_at<Formula>(choices.below(bfa.formulas.size())); };
  std::vector<Certificate::Pair>& pairs =
      certificate.relation.empty() || choices.one_in(6) ? certificate.goals : certificate.relation;
  Certificate::Pair& pair = pairs[choices.below(pairs.size())];
  if (bfa.states.size() == 0) {
    pair.left = any_formula();
    return;
  }
  BfaState& state = bfa.states[id_at<StateId>(choices.below(bfa.states.size()))];
  switch (choices.below(7)) {
    case 0: pair.left = pair.right; break;
    case 1: pair.right = any_formula(); break;
    case 2: pair.left = bfa.formulas.negation(pair.left); break;
    case 3: state.guard = id_at<GuardId>(choices.below(bfa.guards.size())); break;
    case 4: state.on_marker = any_formula(); break;
    case 5:
      state.branch = bfa.states[id_at<StateId>(choices.below(bfa.states.size()))].branch;
      break;
    default: state.next = any_formula();
  }
}

/// The bodies of the two start rules, with the calls of the right grammar's rules left unopened.
Bfa abstract_bfa(const Operand& left, const Operand& right, Terms& terms, Budget& budget) {
  Unopened left_calls(terms, left.owner);
  Unopened right_calls(terms, right.owner);
  const auto term_of = [&](const Operand& side) {
    const auto partner = [&](RuleId rule) -> std::optional<RuleId> {
      const std::optional<RuleId> found = right.grammar().find(side.grammar()[rule].name);
      const auto may_be_empty = [](const Operand& of, RuleId which) {
        return of.owner->calls().outcomes(of.grammar().body_of(which)).empty;
      };
      return found && may_be_empty(right, *found) == may_be_empty(side, rule) ? found
                                                                              : std::nullopt;
    };
    const auto unopened = [&](RuleId rule) {
      return partner(rule) ? right_calls.term_for(*partner(rule)) : left_calls.term_for(rule);
    };
    return abstract(terms, side.owner, side.grammar().body_of(side.rule), side.rule,
                    {[&](RuleId rule) { return !partner(rule); }, unopened});
  };
  const TermId stop = terms.new_test();
  return build_bfa(terms,
                   {terms.sequence(term_of(left), stop), terms.sequence(term_of(right), stop)},
                   Mode::prefix, budget);
}

std::optional<Certificate> find_certificate(Bfa& bfa, bool is_abstract, Budget& budget) {
  if (is_abstract)
    return certify_empty(bfa, bfa.formulas.differ(bfa.initial[0], bfa.initial[1]), budget);
  BddBackend backend(bfa, budget, BddBackend::Use::search);
  LazyDfa dfa(bfa, backend, budget);
  const DfaState start = dfa.state_of(bfa.initial[0]);
  const auto outcome = compare(dfa, start, dfa.state_of(bfa.initial[1]), budget);
  if (!std::holds_alternative<Bisimulation>(outcome)) return std::nullopt;
  return certify(dfa, std::get<Bisimulation>(outcome), {{bfa.initial[0], bfa.initial[1]}}, budget);
}

void verify_forged_proofs(const Case& example, Tally& tally) {
  constexpr std::size_t kForgeries = 6;
  const Operand left = load_operand(example, example.operands.at(0));
  const Operand right = load_operand(example, example.operands.at(1));
  Budget budget = case_budget(example);
  Terms terms(example.alphabet, budget);
  const bool is_abstract = !has_dfa(std::max(left.rule_class(), right.rule_class()));
  Bfa bfa = is_abstract ? abstract_bfa(left, right, terms, budget)
                        : build_bfa({left, right}, example.mode, budget);
  const std::optional<Certificate> genuine = find_certificate(bfa, is_abstract, budget);
  if (genuine) {
    require(z3_accepts(bfa, *genuine, budget), "Z3 accepts a certificate as it was found");
    require(BddJudge(bfa, budget).is_proof(*genuine), "BDDs accept a certificate as it was found");
  }
  const Certificate::Pair circular{bfa.initial[0], bfa.initial[1], {{0}}};
  std::mt19937_64 random(example.operands[1].size());
  Choices choices = Choices::drawn_from(random);
  const IdVector<StateId, BfaState> intact = bfa.states;
  for (std::size_t i = 0; i < kForgeries; ++i, bfa.states = intact) {
    Certificate forged = genuine.value_or(Certificate{{circular}, {circular}});
    damage(choices, bfa, forged);
    ++tally.inputs;
    if (BddJudge(bfa, budget).is_proof(forged)) continue;
    ++tally.matches;
    require(!z3_accepts(bfa, forged, budget), "Z3 rejects a certificate that proves nothing");
  }
}

}  // namespace

Check forgeries_check() {
  return {"forgeries",
          [](Choices& choices, Case& example) {
            generate_pair(choices, example,
                          choices.one_in(2) ? RuleClass::recursive : RuleClass::regular);
          },
          verify_forged_proofs};
}

}  // namespace lpeg::fuzz
