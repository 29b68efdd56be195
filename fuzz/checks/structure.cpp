// What is read off the shape of a grammar, against the same worked out by its definition: which
// rules reach each other, Ford's outcomes and well-formedness. The grammars may be ill-formed.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "engine/grammar/well_formed.h"
#include "fuzz/checks/common.h"

namespace lpeg::fuzz {
namespace {

/// For each two rules, the fewest calls that lead from one to the other: one or more, or kNoWay.
using Distances = IdVector<RuleId, IdVector<RuleId, std::size_t>>;
constexpr std::size_t kNoWay = 1000;

Distances distances(const Grammar& grammar,
                    const std::function<std::set<RuleId>(RuleId)>& callees) {
  const std::size_t count = grammar.rule_count();
  Distances way(count, IdVector<RuleId, std::size_t>(count, kNoWay));
  for (const RuleId from : grammar.definitions()) {
    for (const RuleId to : callees(from)) way[from][to] = 1;
  }
  for (const RuleId via : way.ids()) {
    for (const RuleId from : way.ids()) {
      for (const RuleId to : way.ids())
        way[from][to] = std::min(way[from][to], way[from][via] + way[via][to]);
    }
  }
  return way;
}

void verify_graph(const RuleGraph& graph, const Distances& way) {
  for (const RuleId from : way.ids()) {
    require(graph.on_cycle(from) == (way[from][from] < kNoWay), "a cycle is found if there is one");
    require(std::ranges::count(graph.components().at(graph.component_of(from)), from) == 1,
            "a rule is in its component");
    const std::vector<RuleId> reachable = graph.reachable(from);
    for (const RuleId to : way.ids()) {
      const std::size_t calls = from == to ? 0 : way[from][to];
      const std::vector<RuleId> path = graph.path(from, [&](RuleId rule) { return rule == to; });
      require(path.size() == (calls < kNoWay ? calls + 1 : 0), "a path is a shortest one");
      require(path.empty() || (path.front() == from && path.back() == to), "a path has its ends");
      require(std::ranges::count(reachable, to) == (calls < kNoWay ? 1 : 0), "all is reached once");
      require(graph.same_component(from, to) == (from == to || calls + way[to][from] < kNoWay),
              "a component is the rules that reach each other");
      require(calls == kNoWay || graph.component_of(to) <= graph.component_of(from),
              "callees come first");
    }
  }
}

/// Ford's relation, as a set of results for each expression.
class Results {
 public:
  enum Result : std::uint8_t { empty, consumes, fails };
  using Set = std::set<Result>;

  explicit Results(const Grammar& grammar) : grammar_(grammar), of_rule_(grammar.rule_count()) {
    for (IdVector<RuleId, Set> before; before != of_rule_;) {
      before = of_rule_;
      for (const RuleId rule : grammar.rule_ids())
        of_rule_[rule] = grammar[rule].body ? of(grammar.body_of(rule)) : Set{consumes, fails};
    }
  }

  Set of(ExprId id) const {
    const Expr& expr = grammar_[id];
    if (expr.kind == ExprKind::terminal)
      return grammar_.set_of(id).empty() ? Set{fails} : Set{consumes, fails};
    if (expr.kind == ExprKind::call) return of_rule_[grammar_.callee_of(id)];
    if (expr.kind == ExprKind::repeat && expr.count.max == 0) return {empty};
    Set results{expr.kind == ExprKind::choice ? fails : empty};
    for (const ExprId child : expr.children) {
      Set next;
      const Set of_child = of(child);
      for (const Result so_far : results) {
        const bool runs = (so_far == fails) == (expr.kind == ExprKind::choice);
        if (!runs) next.insert(so_far);
        for (const Result result : runs ? of_child : Set())
          next.insert(after(expr, so_far, result));
      }
      results = next;
    }
    return results;
  }

 private:
  static Result after(const Expr& expr, Result so_far, Result child) {
    if (expr.is_predicate())
      return (child == fails) == (expr.kind == ExprKind::not_predicate) ? empty : fails;
    if (expr.kind == ExprKind::repeat) return child == fails && expr.count.min == 0 ? empty : child;
    return expr.kind == ExprKind::sequence && child == empty ? so_far : child;
  }

  const Grammar& grammar_;
  IdVector<RuleId, Set> of_rule_;
};

void collect_calls(const Grammar& grammar, const Results& results, ExprId id, Standing here,
                   std::vector<CallSite>& sites) {
  const Expr& expr = grammar[id];
  if (expr.kind == ExprKind::call) sites.push_back({id, grammar.callee_of(id), here});
  for (auto child = expr.children.begin(); child != expr.children.end(); ++child) {
    Standing there = here;
    if (expr.kind == ExprKind::sequence) {
      there.at_head &= std::all_of(expr.children.begin(), child, [&](ExprId before) {
        return results.of(before).contains(Results::empty);
      });
      there.followed |= std::any_of(child + 1, expr.children.end(), [&](ExprId later) {
        return grammar[later].kind != ExprKind::sequence || !grammar[later].children.empty();
      });
    }
    there.followed |= expr.kind == ExprKind::repeat && expr.count.max > 1;
    there.consuming &= !expr.is_predicate();
    there.followed &= there.consuming;
    collect_calls(grammar, results, *child, there, sites);
  }
}

/// The worst class that the text of `rule` calls for, with `regular` for `linear`.
RuleClass own_class(const Grammar& grammar, const Results& results, RuleId rule,
                    const std::vector<CallSite>& sites, const Distances& at_head,
                    const Distances& consuming) {
  const auto is_nullable_loop = [&](ExprId id) {
    return grammar[id].kind == ExprKind::repeat && grammar[id].count.unbounded() &&
           results.of(grammar[id].child()).contains(Results::empty);
  };
  const auto is_undefined = [&](const CallSite& site) { return !grammar[site.callee].body; };
  const auto grows_stack = [&](const CallSite& site) {
    return site.standing.followed && (site.callee == rule || consuming[site.callee][rule] < kNoWay);
  };
  if (grammar[rule].redefinition || at_head[rule][rule] < kNoWay ||
      std::ranges::any_of(sites, is_undefined) ||
      std::ranges::any_of(grammar.subexpressions(grammar.body_of(rule)), is_nullable_loop))
    return RuleClass::ill_formed;
  return std::ranges::any_of(sites, grows_stack) ? RuleClass::recursive : RuleClass::regular;
}

void verify_path_text(const Grammar& grammar, std::size_t length) {
  std::vector<RuleId> path;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < length; ++i) {
    path.push_back(id_at<RuleId>(i % grammar.rule_count()));
    names.push_back(grammar[path.back()].name);
  }
  if (length > 24) {
    names.erase(names.begin() + 13, names.end() - 12);
    names[12] = fmt::format("({} more)", length - 24);
  }
  require(describe_path(grammar, path) == fmt::format("{}", fmt::join(names, " -> ")),
          "a path shows twelve rules at each end");
}

void verify_structure(const Case& example, Tally& tally) {
  const auto owner = load_operand(example, example.operands.at(0)).owner;
  const Grammar& grammar = owner->grammar();
  verify_path_text(grammar, 1 + (example.operands[0].size() % 40));
  const Results results(grammar);
  IdVector<RuleId, std::vector<CallSite>> sites(grammar.rule_count());
  for (const RuleId rule : grammar.definitions()) {
    for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
      const Results::Set may = results.of(id);
      require(owner->calls().outcomes(id) == Outcomes{may.contains(Results::empty),
                                                      may.contains(Results::consumes),
                                                      may.contains(Results::fails)},
              "the outcomes are Ford's");
    }
    collect_calls(grammar, results, grammar.body_of(rule), {true, true, false}, sites[rule]);
    const auto key = [](const CallSite& site) {
      const auto [at_head, consuming, followed] = site.standing;
      return std::tuple(site.expr, site.callee, at_head, consuming, followed);
    };
    require(std::ranges::equal(sites[rule], owner->calls().sites(rule), {}, key, key),
            "each call stands where it is said to");
  }
  const auto ways = [&](const RuleGraph& graph, bool Standing::* flag) {
    Distances way = distances(grammar, [&](RuleId rule) {
      std::set<RuleId> callees;
      for (const CallSite& site : sites[rule]) {
        if (flag == nullptr || site.standing.*flag) callees.insert(site.callee);
      }
      return callees;
    });
    verify_graph(graph, way);
    return way;
  };
  const Distances all = ways(owner->calls().all(), nullptr);
  const Distances at_head = ways(owner->calls().at_head(), &Standing::at_head);
  const Distances consuming = ways(owner->calls().consuming(), &Standing::consuming);
  for (const RuleId rule : grammar.definitions()) {
    RuleClass worst = RuleClass::regular;
    for (const RuleId other : grammar.definitions()) {
      if (other == rule || all[rule][other] < kNoWay)
        worst =
            std::max(worst, own_class(grammar, results, other, sites[other], at_head, consuming));
    }
    require(std::max(owner->class_of(rule), RuleClass::regular) == worst,
            "a rule has the worst class among those that it reaches");
    if (is_well_formed(worst)) expected_on({owner, rule}, U"abab", tally);
  }
}

std::string draw_any_expression(Choices& choices, std::size_t rules, std::size_t depth) {
  const auto part = [&] { return draw_any_expression(choices, rules, depth - 1); };
  switch (depth == 0 ? choices.below(3) : choices.below(9)) {
    case 0:
    case 1: return choices.among(std::array{"'a'", "'b'", ".", "''", "[ab]", "[]"});
    case 2: return fmt::format("R{}", choices.below(choices.one_in(30) ? rules + 1 : rules));
    case 3: return fmt::format("{}({})", choices.one_in(2) ? '&' : '!', std::string(part()));
    case 4: {
      const std::string body = part();
      return '(' + body + ')' +
             choices.among(std::array{"*", "?", "+", "{0}", "{1}", "{0,2}", "{2}"});
    }
    default: break;
  }
  const char* separator = choices.one_in(3) ? " / " : " ";
  std::string text = '(' + part();
  for (std::size_t more = 1 + choices.below(2); more > 0; --more) text += separator + part();
  return text + ')';
}

void generate_any_grammar(Choices& choices, Case& example) {
  const std::size_t rules = 1 + choices.below(6);
  std::string text = "peg:";
  for (std::size_t i = 0; i < rules + (choices.one_in(30) ? 1 : 0); ++i)
    text += fmt::format("R{} <- {}\n", i % rules, draw_any_expression(choices, rules, 3));
  example.operands = {text};
}

}  // namespace

Check structure_check() { return {"structure", generate_any_grammar, verify_structure}; }

}  // namespace lpeg::fuzz
