// Tells the findings that change what an entry rule does from those that only leave dead text.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"
#include "lint/checks.h"
#include "lint/wording.h"
#include "oracle/tree.h"

namespace lpeg {
namespace {

class HarmSearch {
 public:
  explicit HarmSearch(Trials& trials) : trials_(trials), grammar_(trials.grammar()) {}

  /// With the earlier alternatives vetoed, an input is accepted that is not as it stands, or its
  /// tree gains a node.
  std::optional<Harm> of_dead_alternative(const Finding& finding) {
    const std::vector<ExprId> ids = grammar_.subexpressions(grammar_.body_of(finding.rule));
    const auto choice = std::ranges::find_if(ids, [&](ExprId id) {
      return grammar_[id].kind == ExprKind::choice &&
             std::ranges::count(grammar_[id].children, *finding.expr) > 0;
    });
    std::vector<Span> earlier;
    for (auto id = grammar_[*choice].children.begin(); *id != *finding.expr; ++id)
      earlier.push_back(grammar_[*id].span);
    for (const Occurrence& host : trials_.cover().occurrences(*choice)) {
      for (const Text& text :
           {trials_.cover().text_of(*finding.expr), finding.example.value_or(Text())}) {
        const EntryInput tried{host.entry, spliced(host.input, host.span, text)};
        const Parse forced = trials_.parse_without(tried, earlier, host.span.begin);
        if (!forced.is_whole ||
            std::ranges::count(forced.matches, *finding.expr, &Match::expr) == 0)
          continue;
        const Parse real = trials_.parse(tried);
        if (real.is_rejected()) return with_effect(tried, "rejects");
        if (real.is_whole && gains_node(tried, earlier, host.span.begin))
          return with_effect(tried, "makes another tree of");
      }
    }
    return std::nullopt;
  }

  std::optional<Harm> of_failure(const Finding& finding) {
    constexpr std::size_t kTries = 4;
    trials_.cover().occurrences(grammar_.body_of(finding.rule));
    for (std::size_t attempt = 0; attempt < kTries; ++attempt) {
      const std::optional<EntryInput> tried =
          trials_.cover().aim_at(*finding.expr, attempt, finding.example);
      bool is_met = false;
      const auto note = [&](ExprId id, std::size_t) {
        is_met = is_met || id == *finding.expr;
        return true;
      };
      if (tried && trials_.parse(*tried, note).is_rejected() && is_met)
        return with_effect(*tried, "rejects");
    }
    return std::nullopt;
  }

  /// Of a finding whose example is an input of its rule.
  std::optional<Harm> of_rule(const Finding& finding) {
    if (std::ranges::count(trials_.cover().entries(), finding.rule) > 0 &&
        is_runnable(trials_.facts().owner()->class_of(finding.rule)))
      return trials_.harm({finding.rule, *finding.example});
    if (finding.code != LintCode::backtracking) return std::nullopt;
    for (const Occurrence& host : trials_.cover().occurrences(*finding.expr)) {
      const EntryInput tried{host.entry, spliced(host.input, host.span, *finding.example)};
      if (trials_.parse(tried).is_rejected()) return with_effect(tried, "rejects");
    }
    return std::nullopt;
  }

 private:
  Harm with_effect(const EntryInput& tried, std::string_view verb) const {
    Harm harm = trials_.harm(tried);
    harm.effect = fmt::format("'{}' {} {}", harm.entry, verb, trials_.quoted(tried.input));
    return harm;
  }

  bool gains_node(const EntryInput& tried, const std::vector<Span>& vetoed, std::size_t position) {
    if (grammar_.traits().trees <= TreeKind::spans) return false;
    try {
      if (!marked_) marked_ = std::make_shared<const ClassifiedGrammar>(grammar_.with_marks());
    } catch (const InputError&) {
      return false;
    }
    const Grammar& marked = marked_->grammar();
    const RuleId entry = marked[tried.entry].marked.value();
    if (!is_modelled(marked_->class_of(entry))) return false;
    const auto nodes = [&](const oracle::Gate& gate) {
      const oracle::Run run =
          oracle::run(marked, marked.body_of(entry), tried.input, trials_.budget(), {},
                      lenient_answers(marked), gate, oracle::Labels::ignored);
      std::set<std::pair<TextView, std::optional<Span>>> named;
      for (const oracle::TreeNode& node :
           oracle::build_tree(marked_, tried.input, run.trace, trials_.budget()).nodes) {
        if (!node.name.empty()) named.emplace(node.name, node.span);
      }
      return named;
    };
    return !std::ranges::includes(nodes({}), nodes(Trials::veto(marked, vetoed, position)));
  }

  Trials& trials_;
  const Grammar& grammar_;
  std::shared_ptr<const ClassifiedGrammar> marked_;
};

}  // namespace

void add_harm(Trials& trials, std::vector<Finding>& findings) {
  HarmSearch search(trials);
  for (Finding& finding : findings) {
    if (finding.harm || !trials.cover().rule_of(trials.grammar().body_of(finding.rule))) continue;
    if (finding.code == LintCode::dead_alternative)
      finding.harm = search.of_dead_alternative(finding);
    if (finding.code == LintCode::never_matches) finding.harm = search.of_failure(finding);
    if (finding.code == LintCode::backtracking || finding.code == LintCode::engine_departure)
      finding.harm = search.of_rule(finding);
  }
}

}  // namespace lpeg
