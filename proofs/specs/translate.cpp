#include "proofs/specs/translate.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "engine/base/errors.h"
#include "proofs/recursion/pairing.h"
#include "proofs/specs/automaton.h"

namespace lpeg {
namespace {

class Translation {
 public:
  Translation(const Operand& rule, Budget& budget,
              const std::function<std::string(const std::string&)>& rename)
      : from_(rule.grammar()),
        calls_(rule.owner->calls().all()),
        budget_(budget),
        rename_(rename),
        automaton_(rule, budget),
        to_(from_.shared_source(), from_.alphabet()),
        start_(from_.body_of(rule.rule)) {
    to_.set_traits({.engine_name = from_.traits().engine_name});
  }

  Grammar run() && {
    const std::string own = name_of(automaton_.rule_of(start_));
    if (automaton_.is_atom(start_)) atom_rule(start_);
    translate(automaton_.before(start_),
              new_rule(own + (automaton_.is_atom(start_) ? "_whole" : "")), /*ends_input=*/true);
    // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
    for (std::size_t i = 0; i < atoms_.size(); ++i)
      translate(automaton_.inside(atoms_[i]), atom_rules_.at(atoms_[i]), /*ends_input=*/false);
    return std::move(to_);
  }

 private:
  std::string name_of(RuleId rule) const {
    return absl::StrReplaceAll(rename_ ? rename_(from_[rule].name) : from_[rule].name,
                               {{"-", "_"}});
  }

  std::string new_name(const std::string& wanted) {
    std::string name = wanted;
    while (!names_.insert(name).second) name = fmt::format("{}_{}", wanted, ++suffixes_[wanted]);
    return name;
  }
  RuleId new_rule(const std::string& wanted) { return to_.declare(new_name(wanted)); }

  RuleId atom_rule(PieceId atom) {
    if (!atom_rules_.contains(atom)) {
      const std::string name = name_of(automaton_.rule_of(atom));
      atom_rules_[atom] = calls_.on_cycle(automaton_.rule_of(atom))
                              ? new_rule(name)
                              : to_.add_helper(new_name(name), kNeverPaired, std::nullopt);
      atoms_.push_back(atom);
    }
    return atom_rules_.at(atom);
  }

  void translate(Agenda first, RuleId rule, bool ends_input) {
    states_ = find_states(automaton_, first, budget_);
    uses_.assign(states_.size(), 0);
    for (std::size_t i = 0; i < states_.size(); ++i) {
      for (const auto& [next, set] : states_[i].symbols)
        uses_[next] += next == i && is_plain_loop(i) ? 0U : 1U;
      for (const auto& [atom, next] : states_[i].atoms) ++uses_[next];
    }
    ends_input_ = ends_input;
    rules_ = {{0, rule}};
    for (named_ = {0}; !named_.empty(); named_.pop_front())
      to_.define(rules_.at(named_.front()), body_of(named_.front(), 0));
  }

  /// Whether some symbols lead back to it, with which nothing else there can begin. An atom that
  /// may end cannot go on, so no turn has to be given back.
  bool is_plain_loop(std::size_t index) const {
    const SpecState& state = states_[index];
    const auto loop = state.symbols.find(index);
    return loop != state.symbols.end() && std::ranges::all_of(state.atoms, [&](const auto& atom) {
             return (automaton_.first_of(atom.first) & loop->second).empty();
           });
  }

  ExprId joined(ExprId head, ExprId rest) {
    std::vector<ExprId> items =
        to_[rest].kind == ExprKind::sequence ? to_[rest].children : std::vector{rest};
    items.insert(items.begin(), head);
    return to_.sequence(std::move(items));
  }

  ExprId step(ExprId head, std::size_t next, std::size_t depth) {
    constexpr std::size_t kDeepest = 12;
    const bool is_last = states_[next].symbols.empty() && states_[next].atoms.empty();
    if (!rules_.contains(next) && (is_last || (uses_[next] == 1 && depth < kDeepest)))
      return joined(head, body_of(next, depth + 1));
    if (!rules_.contains(next)) {
      rules_[next] = to_.add_helper(new_name(to_[rules_.at(0)].name), kNeverPaired, rules_.at(0));
      named_.push_back(next);
    }
    return to_.sequence({head, to_.call(rules_.at(next))});
  }

  ExprId body_of(std::size_t index, std::size_t depth) {
    const SpecState& state = states_[index];
    const bool loops = is_plain_loop(index);
    std::vector<ExprId> alternatives;
    for (const auto& [next, set] : state.symbols) {
      if (next != index || !loops) alternatives.push_back(step(to_.terminal(set), next, depth));
    }
    for (const auto& [atom, next] : state.atoms)
      alternatives.push_back(step(to_.call(atom_rule(atom)), next, depth));
    if (state.may_end)
      alternatives.push_back(ends_input_ ? to_.not_predicate(to_.any()) : to_.empty());
    const ExprId rest = to_.choice(std::move(alternatives));
    return loops ? joined(to_.repeat(to_.terminal(state.symbols.at(index)), kZeroOrMore), rest)
                 : rest;
  }

  const Grammar& from_;
  const RuleGraph& calls_;
  Budget& budget_;
  const std::function<std::string(const std::string&)>& rename_;
  Automaton automaton_;
  Grammar to_;
  PieceId start_;
  std::set<std::string> names_;
  std::map<std::string, std::size_t> suffixes_;
  std::vector<PieceId> atoms_;
  std::map<PieceId, RuleId> atom_rules_;

  // Of the start rule or the atom that is being translated.
  bool ends_input_ = false;
  std::vector<SpecState> states_;
  std::vector<std::size_t> uses_;
  std::map<std::size_t, RuleId> rules_;
  std::deque<std::size_t> named_;
};

}  // namespace

std::variant<Operand, Reason> translate_to_peg(
    const Operand& rule, Budget& budget,
    const std::function<std::string(const std::string&)>& rename) {
  const Grammar& grammar = rule.grammar();
  const auto reason = [&](RuleId culprit) {
    const RuleGraph& calls = rule.owner->calls().all();
    std::string names;
    std::vector<RuleId> cycle = calls.components()[calls.component_of(culprit)];
    std::ranges::sort(cycle, {}, [&](RuleId other) { return grammar[other].span; });
    for (const RuleId other : cycle)
      names += (names.empty() ? "'" : ", '") + grammar[other].name + '\'';
    return Reason{grammar[culprit].span,
                  fmt::format("no PEG is known to be equal to {}: the recursion there is neither "
                              "at the end of a rule nor between brackets that show where it ends",
                              names)};
  };
  try {
    // One that needs more than a small part of the work would be too large to be of use.
    constexpr double kPart = 0.03;
    Budget share = budget.share(kPart);
    Operand peg = Operand::start_of(Translation(rule, share, rename).run());
    if (is_plain_peg(peg.rule_class())) return peg;
    // An atom begins with itself.
    return reason(
        rule.owner->calls()
            .all()
            .path(rule.rule,
                  [&](RuleId other) { return rule.owner->calls().at_head().on_cycle(other); })
            .back());
  } catch (const Automaton::Nests& nests) {
    return reason(nests.rule);
  } catch (const InputError&) {
    throw LimitError("as a PEG, the rule would be past the limit on the size of a grammar");
  }
}

Operand as_peg(const Operand& rule, Budget& budget) {
  if (!rule.grammar().traits().is_context_free) return rule;
  rule.require(needs_only_input);
  std::variant<Operand, Reason> result = translate_to_peg(rule, budget);
  if (const auto* reason = std::get_if<Reason>(&result))
    rule.grammar().source().fail(reason->span, reason->text);
  return std::get<Operand>(std::move(result));
}

}  // namespace lpeg
