#include "proofs/search/leads.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>

namespace lpeg {
namespace {

/// A number for each expression of a rule, which is the same for those that are written alike.
std::map<ExprId, std::uint64_t> fingerprints(const Grammar& grammar, RuleId rule) {
  std::map<ExprId, std::uint64_t> prints;
  for (const ExprId id : grammar.subexpressions(grammar.body_of(rule))) {
    const Expr& expr = grammar[id];
    std::uint64_t print = index_of(expr.kind);
    const auto mix = [&](std::uint64_t more) {
      print = (print ^ (print >> 29U) ^ more) * 0x9E3779B97F4A7C15U + 1;
    };
    mix((std::uint64_t{expr.count.min} << 32U) | expr.count.max);
    for (const ExprId child : expr.children) mix(prints.at(child));
    if (expr.kind == ExprKind::call) {
      for (const char c : grammar[grammar.callee_of(id)].name) mix(static_cast<unsigned char>(c));
    } else if (grammar.is_mark(id)) {
      mix(index_of(grammar.operation_of(id).mark));
      for (const Symbol c : grammar.operation_of(id).text) mix(c);
    } else if (expr.kind == ExprKind::terminal) {
      for (const SymbolRange range : grammar.set_of(id).ranges())
        mix((std::uint64_t{range.first} << 32U) | range.last);
    }
    prints.emplace(id, print);
  }
  return prints;
}

}  // namespace

Leads::Leads(const ClassifiedGrammar& owner, Budget& budget)
    : owner_(owner),
      grammar_(owner.grammar()),
      budget_(budget),
      derivations_(owner),
      leads_(grammar_.rule_count()),
      callers_(grammar_.rule_count()),
      distance_(grammar_.rule_count(), kOutOfReach) {
  for (const RuleId rule : grammar_.rule_ids()) {
    for (const RuleId callee : owner.calls().all().successors(rule))
      callers_[callee].push_back(rule);
  }
}

Text Leads::derive(RuleId rule, std::size_t freedom, const Route& route) {
  Derived derived = derivations_.derive(grammar_.body_of(rule), freedom, route);
  budget_.tick(derived.steps + route.steps.size());
  return std::move(derived.text);
}

/// A distance is set once: it need only show a way.
void Leads::mark_callers(RuleId rule) {
  distance_[rule] = 0;
  std::vector<RuleId> pending{rule};
  for (std::size_t i = 0; i < pending.size(); ++i) {
    for (const RuleId caller : callers_[pending[i]]) {
      if (distance_[caller] != kOutOfReach) continue;
      distance_[caller] = distance_[pending[i]] + 1;
      pending.push_back(caller);
    }
  }
}

void Leads::add_edit(RuleId rule, const Operand& other) {
  absl::flat_hash_set<std::uint64_t> theirs;
  for (const auto& [id, print] : fingerprints(other.grammar(), other.rule)) theirs.insert(print);
  const std::map<ExprId, std::uint64_t> ours = fingerprints(grammar_, rule);
  std::vector<ExprId>& edits = leads_[rule].edits;
  for (const auto& [id, print] : ours) {
    if (theirs.contains(print)) continue;
    edits.push_back(id);
    // Where only the order of a choice is new, any alternative may show it.
    const auto is_old = [&](ExprId child) { return theirs.contains(ours.at(child)); };
    if (grammar_[id].kind != ExprKind::sequence &&
        std::ranges::all_of(grammar_[id].children, is_old))
      edits.insert(edits.end(), grammar_[id].children.begin(), grammar_[id].children.end());
  }
  if (!edits.empty()) mark_callers(rule);
}

void Leads::add_witness(RuleId rule, const Text& text) {
  if (std::ranges::count(leads_[rule].witnesses, text) == 0) leads_[rule].witnesses.push_back(text);
  mark_callers(rule);
}

void Leads::go_on(Route& route, RuleId rule, ExprId target) const {
  const std::vector<ExprId> way = derivations_.way_within(grammar_.body_of(rule), target);
  route.steps.insert(route.steps.end(), way.begin(), way.end());
}

std::vector<Text> Leads::nearest(RuleId rule) {
  constexpr std::size_t kMost = 24;
  std::vector<Text> inputs;
  for (const CallSite& site : owner_.calls().sites(rule)) {
    for (const Text& witness : leads_[site.callee].witnesses) {
      if (inputs.size() >= kMost) return inputs;
      Route route{.text = witness};
      go_on(route, rule, site.expr);
      for (const bool is_spaced : {false, true}) {
        route.is_spaced = is_spaced;
        inputs.push_back(derive(rule, 0, route));
      }
    }
  }
  return inputs;
}

Text Leads::draw(RuleId rule, std::size_t attempt) {
  constexpr std::size_t kFreeCalls = 12;
  constexpr std::size_t kMostCalls = 100;
  const RuleId root = rule;
  Route route{.is_spaced = attempt % 2 == 1};
  for (std::size_t calls = 0; calls < kMostCalls && distance_[rule] != kOutOfReach; ++calls) {
    const Lead& lead = leads_[rule];
    std::vector<CallSite> onward = owner_.calls().sites(rule);
    const std::uint32_t below = calls < kFreeCalls ? kOutOfReach : distance_[rule];
    std::erase_if(onward, [&](const CallSite& site) { return distance_[site.callee] >= below; });
    if (calls > 0 && !lead.witnesses.empty() && random_() % 3 != 0) {
      route.text = one_of(lead.witnesses);
      if (random_() % 2 == 0) *route.text += derive(rule, 0, {}).substr(0, 1);
      break;
    }
    if (!lead.edits.empty() && (onward.empty() || random_() % 4 != 0)) {
      go_on(route, rule, one_of(lead.edits));
      break;
    }
    if (onward.empty()) break;
    const CallSite site = one_of(onward);
    go_on(route, rule, site.expr);
    rule = site.callee;
  }
  const std::size_t freedom = attempt % 3 == 0 ? 0 : Derivations::freedom_for(attempt);
  Text text = derive(root, freedom, route);
  // Grammars that take almost any text differ on near misses, and others only in what follows.
  if (text.empty() || random_() % 3 != 0) return text;
  const Symbol other = random_() % 2 == 0 ? text[random_() % text.size()] : U"a \n"[random_() % 3];
  const std::size_t at = random_() % 2 == 0 ? text.size() : random_() % text.size();
  const std::size_t removed = random_() % 2;
  return text.replace(at, removed, random_() % 3 == 0 ? 0 : 1, other);
}

}  // namespace lpeg
