// Writes what a certificate obliges a solver to prove, in standard SMT-LIB.
#include <absl/container/flat_hash_map.h>
#include <absl/strings/str_cat.h>
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "engine/base/errors.h"
#include "proofs/solver/certificate.h"
#include "proofs/solver/formula_text.h"
#include "proofs/solver/solver.h"

namespace lpeg {
namespace {

std::string implication(const std::vector<std::string>& premises, std::string conclusion) {
  if (premises.empty()) return conclusion;
  return absl::StrCat("(=> ", smt_join("and", premises), " ", conclusion, ")");
}

/// Its own formulas are over the variables of the text: a state has one for each place where it can
/// hold.
class ClaimWriter {
 public:
  using Take = std::function<void(const Obligations&)>;

  ClaimWriter(const Bfa& bfa, const Certificate& certificate, Budget& budget, const Take& take)
      : bfa_(bfa), certificate_(certificate), take_(take), formulas_(budget) {}

  /// Hands the obligations to `take` in parts that each stand alone, because a solver's time grows
  /// with the square of the number of claims in one question. Small proofs have one part.
  void write() {
    for (const Certificate::Pair& goal : certificate_.goals) {
      claims_.push_back(implication(premises_of(goal), equation_at(goal, kNextSymbol)));
      if (is_full()) end_part();
    }
    for (const Certificate::Pair& pair : certificate_.relation) add_pair(pair);
    if (!claims_.empty()) end_part();
  }

 private:
  /// A letter of the legend, the branch and a number.
  using Variable = std::tuple<char, Branch, std::uint32_t>;
  using Sides = std::pair<Formula, Formula>;

  Formula variable(char kind, Branch branch, std::uint32_t number) {
    return formulas_.variable(variables_.intern({kind, branch, number}));
  }

  std::string declare(StateId id) {
    const auto [kind, branch, number] = variables_[id];
    std::string name(1, kind);
    if (branch != kNextSymbol) absl::StrAppend(&name, index_of(branch), "_");
    absl::StrAppend(&name, number);
    absl::StrAppend(&declarations_, "(declare-const ", name, " Bool)\n");
    return name;
  }

  /// `f` over the states where `branch` leads.
  Formula at(Branch branch, Formula f) {
    if (is_constant(f)) return f;
    const auto [entry, added] = copies_.try_emplace({branch, f});
    if (added)
      entry->second = formulas_.substitute(
          bfa_.formulas, f, [&](StateId q) { return variable('q', branch, index_of(q)); });
    return entry->second;
  }

  /// Whether a state holds before `letter`, or with no letter at the end of the input.
  Formula before(std::optional<Letter> letter, StateId id) {
    const Branch branch = bfa_.states[id].branch;
    if (branch == kFreeTest) return variable('t', kNextSymbol, index_of(id));
    const Formula next = letter ? at(branch, bfa_.delta(id, *letter)) : kFalse;
    if (branch == kNextSymbol || next == kFalse) return next;
    return formulas_.both(variable('s', kNextSymbol, index_of(branch)), next);
  }

  Sides before(std::optional<Letter> letter, const Certificate::Pair& pair) {
    const auto state = [&](StateId q) { return before(letter, q); };
    const Formula left = formulas_.substitute(bfa_.formulas, pair.left, state);
    return {left, formulas_.substitute(bfa_.formulas, pair.right, state)};
  }

  std::string equation(Sides sides) {
    const std::string left = terms_.name_of(sides.first);
    return absl::StrCat("(= ", left, " ", terms_.name_of(sides.second), ")");
  }

  std::string equation_at(const Certificate::Pair& pair, Branch branch) {
    const Formula left = at(branch, pair.left);
    return equation({left, at(branch, pair.right)});
  }

  std::vector<std::string> premises_of(const Certificate::Pair& pair) {
    std::vector<std::string> texts;
    texts.reserve(pair.premises.size());
    for (const auto [index, branch] : pair.premises)
      texts.push_back(equation_at(certificate_.relation.at(index), branch));
    return texts;
  }

  /// One letter for each set of the pair's guards that hold together.
  std::vector<Letter> telling_letters(const Certificate::Pair& pair) const {
    std::set<GuardId> guards;
    for (const Formula side : {pair.left, pair.right}) {
      for (const StateId q : bfa_.formulas.support(side)) guards.insert(bfa_.states[q].guard);
    }
    std::map<Letter, std::vector<GuardId>> holding;
    for (const GuardId guard : guards) {
      for (const Letter letter : bfa_.guards[guard].letters) holding[letter].push_back(guard);
    }
    std::vector<Letter> letters;
    std::set<std::vector<GuardId>> seen;
    for (auto& [letter, held] : holding) {
      if (seen.insert(std::move(held)).second) letters.push_back(letter);
    }
    if (bfa_.letters.has_marker()) letters.push_back(bfa_.letters.marker());
    return letters;
  }

  bool is_full() const {
    constexpr std::size_t kBytesPerPart = 5000;
    return terms_.size() + declarations_.size() >= formulas_.budget().threshold(kBytesPerPart);
  }

  void end_part() {
    take_({std::exchange(declarations_, {}), terms_.close_over(std::exchange(claims_, {}))});
  }

  /// A letter on which no guard holds leaves what the end of the input does.
  void add_pair(const Certificate::Pair& pair) {
    const Sides at_end = before(std::nullopt, pair);
    claims_.push_back(equation(at_end));
    std::set<Sides> covered{at_end};
    std::vector<std::string> cases;
    const auto end_cases = [&] {
      if (!cases.empty())
        claims_.push_back(
            implication(premises_of(pair), smt_join("and", std::exchange(cases, {}))));
      if (is_full()) end_part();
    };
    for (const Letter letter : telling_letters(pair)) {
      const Sides sides = before(letter, pair);
      if (sides.first == sides.second || !covered.insert(sides).second) continue;
      std::vector<std::string> premises;
      for (const auto& [on, index] : std::ranges::equal_range(
               pair.premises_on, letter, {}, [](auto entry) { return entry.first; }))
        premises.push_back(equation_at(certificate_.relation.at(index), kNextSymbol));
      cases.push_back(implication(premises, equation(sides)));
      if (is_full()) end_cases();
    }
    end_cases();
  }

  const Bfa& bfa_;
  const Certificate& certificate_;
  const Take& take_;
  Formulas formulas_;
  ValueInterner<StateId, Variable> variables_;
  absl::flat_hash_map<std::pair<Branch, Formula>, Formula> copies_;
  std::string declarations_;
  std::vector<std::string> claims_;
  TermWriter terms_{formulas_, [this](StateId id) { return declare(id); }};
};

/// Comments that tell a reader what the names stand for.
std::string smtlib_legend(const Bfa& bfa) {
  return fmt::format(
      "; lpeg-verify proof, version 2, in {} mode. Every answer must be unsat.\n"
      ";   qN  state N of the automaton holds of the input after the next letter\n"
      ";   fN  a Boolean function of those\n"
      ";   sK  call K, which is left unopened, consumes something; qK_N: as above, where it "
      "stops\n"
      ";   tN  an unknown predicate holds here\n"
      "; The first claims derive the goals from the relation. Then each pair of the relation is\n"
      "; equal at the end of the input, and before each letter if the relation holds after it.\n"
      "; Before a letter, each state has its transition on that letter in its place.\n",
      name_of(bfa.letters.mode()));
}

}  // namespace

bool z3_accepts(const Bfa& bfa, const Certificate& certificate, Budget& budget) {
  bool accepted = true;
  ClaimWriter(bfa, certificate, budget, [&](const Obligations& part) {
    accepted = accepted && z3_proves(part, budget);
  }).write();
  return accepted;
}

std::string to_smtlib(const Bfa& bfa, const Certificate& certificate, Budget& budget) {
  std::vector<std::string> parts;
  ClaimWriter(bfa, certificate, budget, [&](const Obligations& part) {
    parts.push_back(script_of(part));
    budget.charge(3 * parts.back().size());
  }).write();
  return smtlib_legend(bfa) + join_smtlib(parts);
}

std::string join_smtlib(const std::vector<std::string>& scripts) {
  return absl::StrJoin(scripts, "(reset)\n");
}

Proof conclude(const Bfa& bfa, const Certificate& certificate, const ProofOptions& options,
               Budget& budget) {
  budget.lift_share();
  if (options.check_certificate && !z3_accepts(bfa, certificate, budget)) {
    throw Disagreement("the search found a proof, but Z3 rejects its certificate");
  }
  return {certificate.relation.size(),
          options.keep_smtlib ? to_smtlib(bfa, certificate, budget) : ""};
}

}  // namespace lpeg
