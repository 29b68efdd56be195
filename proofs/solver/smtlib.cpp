#include "proofs/solver/smtlib.h"

#include <absl/strings/str_join.h>
#include <fmt/core.h>

#include <bit>
#include <map>
#include <set>

#include "engine/syntax/class_printer.h"

namespace lpeg {
namespace {

/// The prefix of the variables for the states where `branch` leads.
std::string states_at(Branch branch) {
  return branch == kNextSymbol ? "q" : fmt::format("q{}_", index_of(branch));
}

std::string premise_name(Certificate::Premise premise) {
  return premise.branch == kNextSymbol
             ? fmt::format("r{}", premise.pair)
             : fmt::format("r{}_{}", index_of(premise.branch), premise.pair);
}

/// Writes claims, and notes what they mention so that it can define exactly that.
class PartWriter {
 public:
  PartWriter(const Bfa& bfa, const Certificate& certificate, const Budget& budget)
      : bfa_(bfa), certificate_(certificate), budget_(budget) {}

  /// Claims are numbered through the goals and then the relation.
  std::string claim(std::size_t index) {
    if (index < certificate_.goals.size()) {
      const Certificate::Pair& goal = certificate_.goals[index];
      return fmt::format("(=> {} {})", premises(goal), equation(goal, Arguments::states));
    }
    const Certificate::Pair& pair = certificate_.relation[index - certificate_.goals.size()];
    return fmt::format("(and {} (=> {} {}))", equation(pair, Arguments::all_false), premises(pair),
                       equation(pair, Arguments::stepped));
  }

  std::string definitions() {
    std::string relation;
    for (const Certificate::Premise premise : pairs_) {
      relation += fmt::format(
          "(define-fun {} () Bool {})\n", premise_name(premise),
          equation(certificate_.relation.at(premise.pair), Arguments::states, premise.branch));
    }
    std::string transitions;
    for (const StateId state : stepped_) transitions += transition(state);
    std::string declarations;
    for (const std::string& name : constants_)
      declarations += fmt::format("(declare-const {} Bool)\n", name);
    return declarations + letters() + transitions + functions() + relation;
  }

 private:
  enum class Arguments : std::uint8_t { all_false, states, stepped };

  std::string term(Formula f, const std::string& prefix) const {
    return smt_term(
        bfa_.formulas, f, [&](StateId q) { return prefix + std::to_string(index_of(q)); }, budget_);
  }

  std::string premises(const Certificate::Pair& pair) {
    std::vector<std::string> names;
    for (const Certificate::Premise premise : pair.premises) {
      pairs_.insert(premise);
      names.push_back(premise_name(premise));
    }
    return smt_join("and", names);
  }

  std::string equation(const Certificate::Pair& pair, Arguments arguments,
                       Branch branch = kNextSymbol) {
    return fmt::format("(= {} {})", application(pair.left, arguments, branch),
                       application(pair.right, arguments, branch));
  }

  const std::string& constant(std::string_view prefix, std::uint32_t number) {
    return *constants_.insert(fmt::format("{}{}", prefix, number)).first;
  }

  std::string argument(StateId state, Arguments arguments, Branch branch) {
    if (arguments == Arguments::states) return constant(states_at(branch), index_of(state));
    if (bfa_.states[state].branch == kFreeTest) return constant("t", index_of(state));
    if (arguments == Arguments::all_false) return "false";
    stepped_.insert(state);
    return fmt::format("d{}", index_of(state));
  }

  std::string application(Formula f, Arguments arguments, Branch branch) {
    const auto [entry, added] = parameters_.try_emplace(f);
    if (added) entry->second = bfa_.formulas.support(f);
    std::string text = fmt::format("f{}", index_of(f));
    for (const StateId state : entry->second) text += ' ' + argument(state, arguments, branch);
    return entry->second.empty() ? text : '(' + text + ')';
  }

  std::string functions() const {
    std::string text;
    for (const auto& [f, parameters] : parameters_) {
      text += fmt::format("(define-fun f{} (", index_of(f));
      for (const StateId state : parameters) text += fmt::format("(x{} Bool)", index_of(state));
      text += fmt::format(") Bool {})\n", term(f, "x"));
    }
    return text;
  }

  std::string over_states(Formula f, Branch branch = kNextSymbol) {
    for (const StateId state : bfa_.formulas.support(f))
      constant(states_at(branch), index_of(state));
    return term(f, states_at(branch));
  }

  std::string transition(StateId id) {
    const BfaState& state = bfa_.states[id];
    guards_.insert(state.guard);
    std::vector<std::string> parts{fmt::format("c{}", index_of(state.guard)),
                                   over_states(state.next, state.branch)};
    if (state.branch != kNextSymbol) parts.push_back(constant("s", index_of(state.branch)));
    std::string body = smt_join("and", parts);
    if (bfa_.letters.has_marker()) {
      body = fmt::format("(ite a{} {} {})", index_of(bfa_.letters.marker()),
                         over_states(state.on_marker), body);
    }
    return fmt::format("(define-fun d{} () Bool {})\n", index_of(id), body);
  }

  /// The letter is a number in binary, so that one claim covers every letter.
  std::string letters() const {
    const auto width = static_cast<std::size_t>(std::bit_width(bfa_.letters.size() - 1));
    std::string text;
    for (std::size_t i = 0; i < width; ++i) text += fmt::format("(declare-const b{} Bool)\n", i);
    std::set<Letter> mentioned;
    if (bfa_.letters.has_marker()) mentioned.insert(bfa_.letters.marker());
    std::string guards;
    for (const GuardId guard : guards_) {
      std::vector<std::string> names;
      for (const Letter letter : bfa_.guards[guard].letters) {
        mentioned.insert(letter);
        names.push_back(fmt::format("a{}", index_of(letter)));
      }
      guards +=
          fmt::format("(define-fun c{} () Bool {})\n", index_of(guard), smt_join("or", names));
    }
    for (const Letter letter : mentioned) {
      std::vector<std::string> bits;
      for (std::size_t i = 0; i < width; ++i) {
        const bool set = ((index_of(letter) >> i) & 1U) != 0;
        bits.push_back(set ? fmt::format("b{}", i) : fmt::format("(not b{})", i));
      }
      text += fmt::format("(define-fun a{} () Bool {})\n", index_of(letter), smt_join("and", bits));
    }
    return text + guards;
  }

  const Bfa& bfa_;
  const Certificate& certificate_;
  const Budget& budget_;
  std::set<Certificate::Premise> pairs_;
  std::map<Formula, std::vector<StateId>> parameters_;
  std::set<std::string> constants_;
  std::set<StateId> stepped_;
  std::set<GuardId> guards_;
};

}  // namespace

void write_obligations(const Bfa& bfa, const Certificate& certificate, Budget& budget,
                       const std::function<void(const Obligations&)>& take) {
  constexpr std::size_t kClaimsPerPart = 200;
  const std::size_t count = certificate.goals.size() + certificate.relation.size();
  for (std::size_t next = 0; next < count;) {
    PartWriter writer(bfa, certificate, budget);
    Obligations part;
    while (next < count && part.claims.size() < budget.threshold(kClaimsPerPart))
      part.claims.push_back(writer.claim(next++));
    part.definitions = writer.definitions();
    budget.charge(part.definitions.size());
    take(part);
  }
}

std::string smtlib_legend(const Bfa& bfa) {
  std::string text = fmt::format(
      "; lpeg-verify proof, version 1, in {} mode. Every answer must be unsat.\n"
      ";   qN  state N of the automaton holds of the input after the next letter\n"
      ";   dN  it holds before that letter: the transition function\n"
      ";   aN  the next letter, spelt by the bits bN, is letter N; cN: it is in class N\n"
      ";   fN  a Boolean function of states; rN: a pair of the relation is equal\n"
      ";   sK  call K, which is left unopened, consumes something; qK_N, rK_N: as above, where it "
      "stops\n"
      ";   tN  an unknown predicate holds here\n"
      "; The first claims derive the goals from the relation. Each later one says that a pair is\n"
      "; equal at the end of the input, and before any letter if the relation holds after it.\n",
      name_of(bfa.letters.mode()));
  for (const Letter letter : bfa.letters.classes()) {
    text += fmt::format("; a{} = {}\n", index_of(letter),
                        print_set(bfa.letters.symbols(letter), bfa.letters.alphabet()));
  }
  if (bfa.letters.has_marker()) {
    text +=
        fmt::format("; a{} = the marker where the match stops\n", index_of(bfa.letters.marker()));
  }
  return text;
}

}  // namespace lpeg
