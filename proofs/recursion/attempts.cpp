#include "proofs/recursion/attempts.h"

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "proofs/recursion/abstraction.h"
#include "proofs/recursion/emptiness.h"
#include "proofs/recursion/traces.h"

namespace lpeg {
namespace {

/// A plan that needs more memory is on the wrong track, and there are others to try.
constexpr std::size_t kMibPerPlan = 8;
constexpr std::size_t kMibIfNotEdited = 1;

}  // namespace

Attempts::Attempts(const Versions& versions, const Suppositions& suppositions,
                   const EquivOptions& options, Budget& budget, const Progress& progress)
    : versions_(versions),
      suppositions_(suppositions),
      options_{options.check_certificate, options.keep_smtlib},
      budget_(budget),
      progress_(progress),
      terms_budget_(budget.without_step_limit()),
      terms_(versions.alphabet(), terms_budget_),
      left_calls_(terms_, versions.left),
      right_calls_(terms_, versions.right),
      stop_(terms_.new_test()) {}

/// In a large grammar, a change reaches many rules that were not edited. Opening calls seldom helps
/// those, and they are too many to spend much on each.
bool Attempts::is_only_affected(RulePair pair) const {
  constexpr std::size_t kManyRules = 20;
  return suppositions_.partners.size() > budget_.threshold(kManyRules) &&
         !versions_.is_edited(pair);
}

std::pair<TermId, TermId> Attempts::lower(RulePair pair, const Plan& plan, Lemma& lemma) {
  const Grammar& left = versions_.left->grammar();
  const Grammar& right = versions_.right->grammar();
  const Partners& partners = suppositions_.partners;
  const auto is_supposed = [&](RuleId rule) { return suppositions_.left.contains(rule); };
  const auto planned = [&](const ClassifiedGrammar& owner, RuleId callee, RuleId on_right) {
    return (plan.opens_regular && has_dfa(owner.class_of(callee))) || plan.rules.contains(on_right);
  };
  const auto opens_left = [&](RuleId callee) {
    return !is_supposed(callee) || planned(*versions_.left, callee, partners.at(callee));
  };
  const auto opens_right = [&](RuleId callee) {
    return !suppositions_.partners_of_right.contains(callee) ||
           planned(*versions_.right, callee, callee);
  };
  const auto right_call = [&](RuleId callee) {
    if (!right.is_marked(callee)) lemma.right_calls.insert(callee);
    return right_calls_.term_for(callee);
  };
  const auto is_shared_right = [&](RuleId callee) {
    return suppositions_.partners_of_right.contains(callee);
  };
  const auto operations_in = [&](const Grammar& grammar, auto is_shared, auto shut) {
    return [&, is_shared, shut](ExprId id, TermId child) {
      const Operation& operation = grammar.operation_of(id);
      if (grammar[id].children.empty()) return operations_.term_for(operation);
      const RuleId held = grammar.callee_of(grammar[id].child());
      const RuleId callee = grammar[held].plain.value_or(held);
      return operations_.term_for(operation, child, is_shared(callee) ? shut(callee) : child);
    };
  };
  const Opening on_right{opens_right, right_call,
                         operations_in(right, is_shared_right, right_call)};
  const TermId right_term = abstract(terms_, versions_.right, right.body_of(pair.right), pair.right,
                                     on_right, plan.right_call);

  const auto left_call = [&](RuleId callee) {
    if (is_supposed(callee)) {
      lemma.supposed.insert(callee);
      return right_call(partners.at(callee));
    }
    if (!left.is_marked(callee)) lemma.left_calls.insert(callee);
    return left_calls_.term_for(callee);
  };
  const auto left_or_other_side = [&](RuleId callee) {
    if (!plan.recurses_into_right || left.is_marked(callee) || !is_supposed(callee) ||
        partners.at(callee) != pair.right)
      return left_call(callee);
    lemma.supposed.insert(callee);
    return right_term;
  };
  const Opening on_left{opens_left, left_or_other_side,
                        operations_in(left, is_supposed, left_call)};
  return {
      abstract(terms_, versions_.left, left.body_of(pair.left), pair.left, on_left, plan.left_call),
      right_term};
}

/// Returns nothing if the budget runs out.
std::optional<Attempts::Question> Attempts::prepare(const std::vector<RulePair>& pairs,
                                                    std::size_t position, const Plan& plan,
                                                    Mode mode) {
  const RulePair pair = pairs[position];
  progress_("proving", versions_.right->grammar()[pair.right].name);
  const auto finished = [&](TermId term) {
    if (mode == Mode::prefix) return term;
    return mode == Mode::full ? terms_.to_end_of_input(term) : terms_.sequence(term, stop_);
  };
  try {
    Question question{.position = position,
                      .memory_mib = is_only_affected(pair) ? kMibIfNotEdited : kMibPerPlan};
    const auto [left, right] = lower(pair, plan, question.lemma);
    question.terms = {finished(left), finished(right)};
    return question;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

void Attempts::answer(std::vector<Question> questions, Lemmas& lemmas) {
  const auto needs_search = [&](const Question& question) {
    return question.terms.first != question.terms.second || options_.keep_smtlib;
  };
  for (auto question = questions.begin(); question != questions.end();) {
    const std::string limit = limit_met([&] {
      if (needs_search(*question)) question->terms = with_traces_as_input(terms_, question->terms);
    });
    question = limit.empty() ? question + 1 : questions.erase(question, questions.end());
  }
  const auto identities = std::ranges::stable_partition(questions, needs_search);
  for (Question& question : identities) {
    // Of all that is assumed of a call, making the terms uses only that it cannot fail.
    const auto can_fail = [](Unopened& calls) {
      return [&calls](RuleId rule) { return calls.assumed_of(rule).outcomes.fails; };
    };
    std::erase_if(question.lemma.left_calls, can_fail(left_calls_));
    std::erase_if(question.lemma.right_calls, can_fail(right_calls_));
    lemmas[question.position] = std::move(question.lemma);
  }
  const auto search = [&](std::size_t i, Budget& share) -> std::optional<Proof> {
    try {
      Budget small = share.small_share(1, questions[i].memory_mib);
      small.check();
      return prove_same_success(terms_, questions[i].terms.first, questions[i].terms.second,
                                options_, small);
    } catch (const LimitError&) {
      return std::nullopt;
    }
  };
  std::vector<std::optional<Proof>> proofs =
      in_parallel(questions.size() - identities.size(), budget_, kShareOfEachRule, search);
  for (std::size_t i = 0; i < proofs.size(); ++i) {
    if (!proofs[i]) continue;
    questions[i].lemma.proof = std::move(*proofs[i]);
    lemmas[questions[i].position] = std::move(questions[i].lemma);
  }
  justify(questions, lemmas);
}

/// Proves what the new lemmas assume of their unopened calls. At a limit, none of them counts.
void Attempts::justify(const std::vector<Question>& questions, Lemmas& lemmas) {
  Budget budget = budget_.without_step_limit();
  const auto justify_side = [&](Unopened& calls, std::set<RuleId> Lemma::* side) {
    std::set<RuleId> rules;
    for (const Question& question : questions) {
      std::optional<Lemma>& lemma = lemmas[question.position];
      if (!lemma || ((*lemma).*side).empty()) continue;
      rules.insert(((*lemma).*side).begin(), ((*lemma).*side).end());
      if (options_.keep_smtlib)
        lemma->proof.smtlib =
            join_smtlib({lemma->proof.smtlib, calls.smtlib((*lemma).*side, budget)});
    }
    if (options_.check_certificate) calls.check(rules, budget);
  };
  try {
    justify_side(left_calls_, &Lemma::left_calls);
    justify_side(right_calls_, &Lemma::right_calls);
  } catch (const LimitError&) {
    for (const Question& question : questions) lemmas[question.position].reset();
  }
}

Lemmas Attempts::by_identity(const std::vector<RulePair>& pairs, Mode mode) {
  std::vector<Question> questions;
  for (std::size_t i = 0; i < pairs.size() && !budget_.deadline(); ++i) {
    std::optional<Question> question = prepare(pairs, i, {}, mode);
    if (question && question->terms.first == question->terms.second)
      questions.push_back(std::move(*question));
  }
  Lemmas lemmas(pairs.size());
  answer(std::move(questions), lemmas);
  return lemmas;
}

Lemmas Attempts::by_plans(const std::vector<RulePair>& pairs, Mode mode) {
  Lemmas lemmas(pairs.size());
  std::vector<std::vector<Plan>> plans(pairs.size(), {Plan()});
  for (std::size_t round = 0, tried = 1; tried > 0 && !budget_.deadline(); ++round) {
    std::vector<Question> questions;
    tried = 0;
    for (std::size_t i = 0; i < pairs.size() && !budget_.deadline(); ++i) {
      if (lemmas[i]) continue;
      if (round == 1) {
        std::ranges::move(plans_for(versions_, suppositions_.partners, pairs[i], budget_),
                          std::back_inserter(plans[i]));
        if (is_only_affected(pairs[i])) plans[i].resize(2);
      }
      if (round >= plans[i].size()) continue;
      ++tried;
      if (std::optional<Question> question = prepare(pairs, i, plans[i][round], mode))
        questions.push_back(std::move(*question));
    }
    answer(std::move(questions), lemmas);
  }
  return lemmas;
}

}  // namespace lpeg
