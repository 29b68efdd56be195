#include "lint/facts.h"

#include <algorithm>
#include <utility>

#include "engine/base/errors.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "engine/dfa/compare.h"
#include "oracle/interpreter.h"
#include "proofs/recursion/emptiness.h"

namespace lpeg {
namespace {

constexpr std::size_t kQuickTries = 6;
constexpr std::size_t kPatientTries = 300;
constexpr std::size_t kDeepestOpening = 3;
constexpr std::size_t kMibPerOpening = 2;

}  // namespace

Facts::Facts(DocumentPtr document, const LintOptions& options, Budget& budget, LintReport& report)
    : owner_(std::move(document)),
      options_(options),
      budget_(budget),
      report_(report),
      known_{IdVector<ExprId, bool>(grammar().expr_count()),
             IdVector<ExprId, bool>(grammar().expr_count())},
      derivations_(*owner_),
      terms_budget_(budget.without_step_limit()),
      terms_(grammar().alphabet(), terms_budget_),
      unopened_(terms_, owner_) {
  classes_.grow(grammar().expr_count(), RuleClass::linear);
  IdVector<ExprId, bool> has_parent(classes_.size());
  for (const ExprId id : classes_.ids()) {
    const Expr& expr = grammar()[id];
    RuleClass& worst = classes_[id];
    for (const ExprId child : expr.children) worst = std::max(worst, classes_[child]);
    worst = std::max(worst, own_class_of(grammar(), id));
    if (expr.kind == ExprKind::call)
      worst = grammar()[grammar().callee_of(id)].body ? owner_->class_of(grammar().callee_of(id))
                                                      : RuleClass::ill_formed;
    if (expr.kind == ExprKind::repeat && expr.count.unbounded() &&
        owner_->calls().outcomes(expr.child()).empty)
      worst = RuleClass::ill_formed;
    // Two turns may ask a predicate in one place, and its term would give both the same answer.
    if (expr.kind == ExprKind::repeat && expr.count.max > 1 && is_fickle(worst))
      worst = RuleClass::unsupported;
    // The first turn of a loop with a separator is the same expression as the later ones.
    for (const ExprId child : expr.children) {
      if (has_parent[child] && is_fickle(classes_[child])) worst = RuleClass::unsupported;
      has_parent[child] = true;
    }
  }
}

bool Facts::within_share(const std::function<void(Budget&)>& step) {
  try {
    Budget share = budget_.share(kShareOfEachRule);
    share.check();
    step(share);
    return true;
  } catch (const LimitError& limit) {
    report_.limit = limit.what();
    return false;
  }
}

Consumed Facts::run(const std::vector<ExprId>& items, TextView input) {
  if (!std::ranges::all_of(items, [&](ExprId id) { return is_pure(id); })) return std::nullopt;
  Budget share = budget_.share(kShareOfEachRule);
  std::size_t position = 0;
  for (const ExprId item : items) {
    // The item itself may be an alternative that is run out of turn, so it is not noted.
    Consumed consumed;
    try {
      consumed = oracle::consume(grammar(), item, input.substr(position), share,
                                 [&](ExprId id, Consumed stop) {
                                   if (id != item)
                                     (stop ? known_.succeeded : known_.failed)[id] = true;
                                 });
    } catch (const oracle::Panic&) {
      return std::nullopt;  // It needs the stack that its callers give it.
    }
    if (!consumed) return std::nullopt;
    position += *consumed;
  }
  return position;
}

std::optional<Text> Facts::sample(const Question& question, std::size_t first_try,
                                  std::size_t tries) {
  const auto fits = [&](const Text& input) {
    return std::ranges::none_of(question.failing,
                                [&](ExprId id) { return run({id}, input).has_value(); }) &&
           run(question.matching, input);
  };
  for (std::size_t attempt = first_try; attempt < first_try + tries; ++attempt) {
    budget_.check();
    Text input;
    for (const ExprId item : question.matching) {
      const Derived derived = derivations_.derive(item, Derivations::freedom_for(attempt));
      input += derived.text;
      // Every other time, add what an and-predicate at the end asks for.
      for (const auto& [predicate, at] : derived.predicates) {
        if (attempt % 2 == 0 || at != derived.text.size() ||
            grammar()[predicate].kind != ExprKind::and_predicate)
          continue;
        input +=
            derivations_.derive(grammar()[predicate].child(), Derivations::freedom_for(attempt - 1))
                .text;
      }
    }
    for (const TextView rest : {U"", U"a", U"\x01"}) {
      if (fits(input + Text(rest))) return input + Text(rest);
    }
  }
  return std::nullopt;
}

bool Facts::is_regular(const Question& question) const {
  const auto regular = [&](ExprId id) { return is_regular(id); };
  return std::ranges::all_of(question.failing, regular) &&
         std::ranges::all_of(question.matching, regular);
}

TermId Facts::lower(const Question& question, std::size_t depth, std::set<RuleId>& unopened) {
  std::set<RuleId> opened;
  for (const auto* list : {&question.failing, &question.matching}) {
    for (const ExprId id : *list) opened.merge(rules_within(*owner_, id, depth));
  }
  const auto opens = [&](RuleId rule) {
    return has_dfa(owner_->class_of(rule)) ||
           (opened.contains(rule) && !is_fickle(owner_->class_of(rule)));
  };
  const auto shut = [&](RuleId rule) {
    unopened.insert(rule);
    return is_fickle(owner_->class_of(rule)) ? unopened_.another_term_for(rule)
                                             : unopened_.term_for(rule);
  };
  const auto operation = [&](ExprId id, TermId child) {
    if (!grammar()[id].children.empty())
      return operations_.term_for(grammar().operation_of(id), child, child);
    return is_fickle(classes_[id]) ? terms_.new_test()
                                   : operations_.term_for(grammar().operation_of(id));
  };
  const Opening opening{opens, shut, operation};
  TermId term = Terms::kEmpty;
  for (auto id = question.matching.rbegin(); id != question.matching.rend(); ++id) {
    term = terms_.sequence(abstract(terms_, owner_, *id, std::nullopt, opening), term);
  }
  for (const ExprId id : question.failing)
    term =
        terms_.sequence(terms_.negation(abstract(terms_, owner_, id, std::nullopt, opening)), term);
  return term;
}

bool Facts::is_impossible(const Question& question, std::size_t depth, Budget& budget) {
  std::set<RuleId> unopened;
  if (!prove_same_success(terms_, lower(question, depth, unopened), Terms::kFail,
                          {options_.check_certificates}, budget))
    return false;
  if (options_.check_certificates) unopened_.check(unopened, budget);
  return true;
}

void Facts::learn(const Knowledge& more) {
  for (const ExprId id : classes_.ids()) {
    if (more.succeeded[id]) known_.succeeded[id] = true;
    if (more.failed[id]) known_.failed[id] = true;
  }
  known_.answers.insert(more.answers.begin(), more.answers.end());
}

Answer Facts::ask(const Question& question) {
  if (const auto known = known_.answers.find(question); known != known_.answers.end())
    return known->second;
  const Answer answer = work_out(question);
  // The questions about a very long choice would take quadratic space.
  constexpr std::size_t kLongestKept = 1000;
  if (question.failing.size() <= budget_.threshold(kLongestKept))
    known_.answers.emplace(question, answer);
  return answer;
}

Answer Facts::work_out(const Question& question) {
  Answer answer = Answer::undecided;
  within_share([&](Budget& share) {
    if (sample(question, 0, kQuickTries) ||
        (!is_regular(question) && sample(question, kQuickTries, kPatientTries))) {
      answer = Answer::possible;
    } else if (is_regular(question)) {
      answer = is_impossible(question, 0, share) ? Answer::impossible : Answer::possible;
    }
    try {
      for (std::size_t depth = 0;
           depth <= share.threshold(kDeepestOpening) && answer == Answer::undecided; ++depth) {
        Budget small = share.small_share(1, kMibPerOpening);
        if (is_impossible(question, depth, small)) answer = Answer::impossible;
      }
    } catch (const LimitError&) {
      share.check();  // Too much memory only means that opening more is hopeless.
    }
  });
  return answer;
}

std::optional<Text> Facts::example(const Question& question) {
  std::optional<Text> input;
  within_share([&](Budget& share) {
    std::set<RuleId> none;
    input = is_regular(question) ? shortest_success(terms_, lower(question, 0, none), share)
                                 : sample(question, 0, kPatientTries);
  });
  return input;
}

std::optional<Text> shortest_success(Terms& terms, TermId term, Budget& budget) {
  Bfa bfa = build_bfa(terms, {term}, Mode::prefix, budget);
  BddBackend backend(bfa, budget, BddBackend::Use::search);
  LazyDfa dfa(bfa, backend, budget);
  const DfaState start = dfa.state_of(bfa.initial.front());
  const auto outcome = compare(dfa, start, dfa.state_of(kFalse), budget);
  return std::holds_alternative<Text>(outcome) ? std::optional(std::get<Text>(outcome))
                                               : std::nullopt;
}

}  // namespace lpeg
