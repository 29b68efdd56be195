#include "proofs/solver/call_claims.h"

#include <fmt/format.h>

#include <map>

#include "engine/base/errors.h"
#include "engine/bfa/letters.h"
#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

/// One run of an expression, as formulas over unknowns.
struct Run {
  Formula succeeds;
  Formula consumes = kFalse;  ///< It matters only if the run succeeds.
  /// If it consumes: the symbol at which it began is one that its first terminal or call allows.
  Formula begins = kFalse;
};

/// Whether it matters what a run consumes. In a predicate, or after a symbol, it does not.
enum class Need : std::uint8_t { all, success };

class CallClaimWriter {
 public:
  CallClaimWriter(const Grammar& grammar, Alphabet alphabet, const Proposals& proposals,
                  const absl::flat_hash_set<ExprId>& proved, Budget& budget)
      : grammar_(grammar),
        alphabet_(alphabet),
        proposals_(proposals),
        proved_(proved),
        budget_(budget),
        formulas_(budget) {}

  CallClaims write(const std::vector<Assumption>& assumptions) && {
    std::vector<Formula> claims;
    claims.reserve(assumptions.size());
    for (const Assumption& assumption : assumptions)
      claims.push_back(obeys(by_lemma(grammar_.body_of(assumption.rule)), assumption.behaviour));
    for (std::size_t i = 0; i < lemmas_.size(); ++i) {  // NOLINT(*-loop-convert): it grows.
      const ExprId lemma = lemmas_[i];
      opened_.clear();
      claims.push_back(obeys(open(lemma, Need::all), proposals_(lemma)));
    }
    CallClaims result{.legend = {}, .obligations = {}, .lemmas = std::move(lemmas_)};
    define_variables(result);
    TermWriter terms(formulas_, [&](StateId variable) { return names_[variable]; });
    std::vector<std::string> texts;
    texts.reserve(claims.size());
    for (const Formula claim : claims) texts.push_back(terms.name_of(claim));
    result.obligations.claim = terms.close_over(texts);
    return result;
  }

 private:
  Formula unknown() { return formulas_.variable(names_.add(fmt::format("u{}", names_.size()))); }

  /// "The symbol where the run begins is in `set`".
  Formula is_in(const SymbolSet& set) {
    const auto [entry, added] = classes_.try_emplace(set);
    if (added) entry->second = names_.add(fmt::format("c{}", names_.size()));
    return formulas_.variable(entry->second);
  }

  /// The code units with which the symbols of `set` begin.
  SymbolSet first_units(const SymbolSet& set) const {
    if (alphabet_ == grammar_.alphabet()) return set;
    std::vector<SymbolRange> units = (set & SymbolSet::all(alphabet_)).ranges();
    for (const SymbolSet pairs = set - SymbolSet::all(alphabet_);
         const SymbolRange range : pairs.ranges())
      units.push_back({to_utf16(Text{range.first})[0], to_utf16(Text{range.last})[0]});
    return SymbolSet(std::move(units));
  }

  Formula implies(Formula f, Formula g) { return formulas_.ite(f, g, kTrue); }

  Formula obeys(Run run, const Behaviour& behaviour) {
    const auto constant = [](bool value) { return value ? kTrue : kFalse; };
    const Outcomes may = behaviour.outcomes;
    const Formula if_it_consumes =
        formulas_.both(constant(may.consumes), implies(run.begins, is_in(behaviour.first)));
    return formulas_.ite(run.succeeds,
                         formulas_.ite(run.consumes, if_it_consumes, constant(may.empty)),
                         constant(may.fails));
  }

  /// Any run that the proposal for `id` allows. That proposal gets a claim of its own.
  Run by_lemma(ExprId id) {
    if (!proved_.contains(id) && claimed_.insert(id).second) lemmas_.push_back(id);
    const auto either_way = [&](bool may_hold, bool may_not) {
      if (!may_hold) return kFalse;
      return may_not ? unknown() : kTrue;
    };
    const Behaviour proposal = proposals_(id);
    const Outcomes may = proposal.outcomes;
    return {either_way(may.succeeds(), may.fails), either_way(may.consumes, may.empty),
            is_in(proposal.first)};
  }

  Run run_of(ExprId id, Need need) {
    budget_.tick();
    if (need == Need::success) {
      // Nothing is said of this run, so the proposal that it can go either way needs no proof.
      const Outcomes may = proposals_(id).outcomes;
      if (may.fails && may.succeeds()) return {unknown(), unknown(), kTrue};
    }
    // Opening an expression for each of its parents could take exponential space.
    return opened_.insert(id).second ? open(id, need) : by_lemma(id);
  }

  Run pick(Formula test, Run then, Run otherwise) {
    return {formulas_.ite(test, then.succeeds, otherwise.succeeds),
            formulas_.ite(test, then.consumes, otherwise.consumes),
            formulas_.ite(test, then.begins, otherwise.begins)};
  }

  Run in_turn(Run first, Run second) {
    return {formulas_.both(first.succeeds, second.succeeds),
            formulas_.either(first.consumes, second.consumes),
            formulas_.ite(first.consumes, first.begins, second.begins)};
  }

  Run or_else(Run first, Run second) {
    return pick(first.succeeds, {kTrue, first.consumes, first.begins}, second);
  }

  Run open(ExprId id, Need need) {
    const Expr& expr = grammar_[id];
    switch (expr.kind) {
      case ExprKind::terminal:
        if (grammar_.set_of(id).empty()) return {kFalse};
        return {unknown(), kTrue, is_in(first_units(grammar_.set_of(id)))};
      case ExprKind::sequence:
      case ExprKind::choice: return open_list(expr, need);
      case ExprKind::repeat: return open_repeat(expr, need);
      case ExprKind::not_predicate:
        return {formulas_.negation(run_of(expr.child(), Need::success).succeeds)};
      case ExprKind::and_predicate: return {run_of(expr.child(), Need::success).succeeds};
      case ExprKind::call: return by_lemma(grammar_.body_of(grammar_.callee_of(id)));
      case ExprKind::operation: {
        if (!expr.children.empty()) return run_of(expr.child(), need);
        const Outcomes may = grammar_.operation_of(id).outcomes();
        const Formula succeeds = may.fails ? unknown() : kTrue;
        if (!may.consumes) return {succeeds};
        return {succeeds, unknown(), is_in(first_units(SymbolSet::all(grammar_.alphabet())))};
      }
      case ExprKind::unsupported: break;
    }
    throw Disagreement("a proof assumes something of an unsupported rule");
  }

  Run open_list(const Expr& expr, Need need) {
    const bool is_sequence = expr.kind == ExprKind::sequence;
    std::vector<Run> runs;
    for (const ExprId child : expr.children) {
      runs.push_back(run_of(child, need));
      if (is_sequence && !proposals_(child).outcomes.empty) need = Need::success;
    }
    Run rest{is_sequence ? kTrue : kFalse};
    for (auto run = runs.rbegin(); run != runs.rend(); ++run)
      rest = is_sequence ? in_turn(*run, rest) : or_else(*run, rest);
    return rest;
  }

  /// If the first turn consumes nothing, all turns do the same. Otherwise the later ones matter
  /// only in that one of them may fail too early.
  Run open_repeat(const Expr& expr, Need need) {
    if (expr.count.max == 0) return {kTrue};
    Run turn = run_of(expr.child(), need);
    if (expr.count.min == 0) return or_else(turn, {kTrue});
    if (expr.count.min > 1) {
      const Formula later_turns = run_of(expr.child(), Need::success).succeeds;
      turn.succeeds = formulas_.both(turn.succeeds, implies(turn.consumes, later_turns));
    }
    return turn;
  }

  void define_variables(CallClaims& result) {
    std::vector<SymbolSet> sets;
    sets.reserve(classes_.size());
    for (const auto& [set, variable] : classes_) sets.push_back(set);
    const Letters letters = Letters::separating(sets, alphabet_, Mode::prefix, budget_);
    std::string& definitions = result.obligations.definitions;
    result.legend =
        "; What the proof assumes of the calls that it leaves unopened: whether they can fail or "
        "be\n"
        "; empty, and how they begin. The first claims derive that from lemmas. Each later one "
        "says\n"
        "; that an expression obeys its lemma if the calls in it obey theirs.\n"
        ";   uN  a terminal or call succeeds, or consumes something\n"
        ";   aN  the symbol at which the expression begins is letter N; cN: it is in class N\n";
    for (const Letter letter : letters.classes()) {
      definitions += fmt::format("(declare-const a{} Bool)\n", index_of(letter));
      result.legend += fmt::format("; a{} = {}\n", index_of(letter),
                                   print_set(letters.symbols(letter), alphabet_));
    }
    for (const std::string& name : names_) {
      if (name.starts_with('u')) definitions += fmt::format("(declare-const {} Bool)\n", name);
    }
    for (const auto& [set, variable] : classes_) {
      std::vector<std::string> members;
      for (const Letter letter : letters.within(set, budget_))
        members.push_back(fmt::format("a{}", index_of(letter)));
      definitions +=
          fmt::format("(define-fun {} () Bool {})\n", names_[variable], smt_join("or", members));
    }
  }

  const Grammar& grammar_;
  Alphabet alphabet_;
  const Proposals& proposals_;
  const absl::flat_hash_set<ExprId>& proved_;
  Budget& budget_;
  Formulas formulas_;
  IdVector<StateId, std::string> names_;
  std::map<SymbolSet, StateId> classes_;
  std::vector<ExprId> lemmas_;
  absl::flat_hash_set<ExprId> claimed_;
  absl::flat_hash_set<ExprId> opened_;  // In the claim that is being written.
};

}  // namespace

CallClaims write_call_claims(const Grammar& grammar, Alphabet alphabet,
                             const std::vector<Assumption>& assumptions, const Proposals& proposals,
                             const absl::flat_hash_set<ExprId>& proved, Budget& budget) {
  return CallClaimWriter(grammar, alphabet, proposals, proved, budget).write(assumptions);
}

}  // namespace lpeg
