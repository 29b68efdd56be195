// Finds the edit behind a witness: both versions run on it, and the cause is the first edited rule
// that stops at different places in the two runs.
#include "proofs/diff/diff.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

class Causes {
 public:
  Causes(const Versions& versions, const std::vector<RuleChange>& changes) : versions_(versions) {
    std::set<std::string_view> suspects;
    for (const RuleChange& change : changes) {
      if (change.edited && change.verdict && !std::holds_alternative<Equivalent>(*change.verdict))
        suspects.insert(change.name);
    }
    left_ = bodies_of(versions.left->grammar(), suspects);
    right_ = bodies_of(versions.right->grammar(), suspects);
  }

  /// Empty if no edited rule shows it, as where implicit white space has come or gone.
  std::string of(RulePair pair, const Different& different, Budget& budget) const {
    const Results ours = results_of(versions_.left_of(pair), left_, different, budget);
    const Results theirs = results_of(versions_.right_of(pair), right_, different, budget);
    // An edit also changes which other rules are tried, so each rule is taken by itself.
    std::map<std::string_view, std::set<Consumed>> stops;
    for (const auto& [name, stop] : ours) stops[name].insert(stop);
    std::map<std::string_view, std::set<Consumed>> new_stops;
    for (const auto& [name, stop] : theirs) new_stops[name].insert(stop);
    for (const bool in_both : {true, false}) {
      for (const Results* results : {&theirs, &ours}) {
        for (const auto& [name, stop] : *results) {
          const bool is_fit = !in_both || (!stops[name].empty() && !new_stops[name].empty());
          if (stop && is_fit && stops[name].contains(stop) != new_stops[name].contains(stop))
            return std::string(name);
        }
      }
    }
    return "";
  }

 private:
  using Bodies = absl::flat_hash_map<ExprId, std::string_view>;
  using Results = std::vector<std::pair<std::string_view, Consumed>>;

  static Bodies bodies_of(const Grammar& grammar, const std::set<std::string_view>& names) {
    Bodies bodies;
    for (const RuleId rule : grammar.rule_ids()) {
      if (grammar[rule].body && names.contains(grammar[rule].name))
        bodies.emplace(grammar.body_of(rule), grammar[rule].name);
    }
    return bodies;
  }

  static Results results_of(const Operand& side, const Bodies& bodies, const Different& different,
                            Budget& budget) {
    Results results;
    std::set<Results::value_type> seen;
    const auto note = [&](ExprId id, Consumed stop) {
      const auto body = bodies.find(id);
      if (body != bodies.end() && seen.emplace(body->second, stop).second)
        results.emplace_back(body->second, stop);
    };
    observe(side, different, note, budget);
    return results;
  }

  const Versions& versions_;
  Bodies left_;
  Bodies right_;
};

}  // namespace

void add_causes(const Versions& versions, std::vector<RuleChange>& changes, Budget budget) {
  const Causes causes(versions, changes);
  limit_met([&] {
    for (RuleChange& change : changes) {
      if (!change.verdict) continue;
      const RulePair pair{*change.old_rule, *change.new_rule};
      Budget share = budget.share(1);
      share.check();
      if (change.whole_input && !change.moved_start)
        change.cause_of_whole_input = causes.of(pair, *change.whole_input, share);
      if (const auto* different = std::get_if<Different>(&*change.verdict))
        change.cause = causes.of(pair, *different, share);
    }
  });
}

}  // namespace lpeg
