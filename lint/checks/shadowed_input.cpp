// shadowed-input: an alternative or a loop that is not dead, but takes the start of an input which
// the entry rule then rejects, and would accept if that one match were taken back.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "engine/base/errors.h"
#include "lint/checks.h"
#include "lint/edits.h"
#include "lint/unrolling.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

class ShadowCheck {
 public:
  ShadowCheck(Trials& trials, std::vector<Finding>& findings)
      : trials_(trials),
        grammar_(trials.grammar()),
        calls_(trials.facts().owner()->calls()),
        possible_(trials.firsts().possible),
        findings_(findings),
        unrolling_(trials.facts(), grammar_.expr_count() < kSmallGrammar ? 2 : 0) {
    for (const Finding& finding : findings) {
      if (finding.code == LintCode::keyword_prefix)
        keywords_.insert(finding.related.begin(), finding.related.end());
      if (finding.code == LintCode::dead_alternative || finding.code == LintCode::never_matches)
        settled_.insert(finding.span);
    }
  }

  void check(RuleId rule, ExprId id) {
    const Expr& expr = grammar_[id];
    if (settled_.contains(expr.span)) return;
    if (expr.kind == ExprKind::sequence) check_sequence(rule, id);
    if (expr.kind != ExprKind::choice) return;
    SymbolSet taken;
    for (std::size_t i = 0; i < expr.children.size(); ++i) {
      const ExprId alternative = expr.children[i];
      if (!(taken & possible_[alternative]).empty() &&
          !settled_.contains(grammar_[alternative].span))
        check_alternative(rule, id, i);
      taken = taken | possible_[alternative];
    }
  }

 private:
  static constexpr std::size_t kSmallGrammar = 300;

  std::vector<Text> lost_inputs(const std::vector<ExprId>& actual, ExprId wanted, Reading reading) {
    std::vector<Text> inputs;
    const auto is_pure = [&](ExprId id) { return trials_.facts().is_pure(id); };
    Budget small = trials_.budget().small_share(0.05, kMibToUnroll);
    if (std::ranges::all_of(actual, is_pure))
      limit_met([&] { inputs = unrolling_.lost_inputs(actual, wanted, reading, small); });
    return inputs;
  }

  std::vector<Text> texts_for(ExprId alternative, std::vector<ExprId> rivals) {
    std::vector<Text> texts{trials_.cover().text_of(alternative),
                            trials_.cover().text_of(alternative, 1)};
    rivals.push_back(alternative);
    // Of a literal, that is all there is.
    if (!is_literal(alternative))
      std::ranges::move(lost_inputs(rivals, alternative, Reading::peg), std::back_inserter(texts));
    sort_shortest_first(texts);
    return texts;
  }

  void check_alternative(RuleId rule, ExprId choice, std::size_t index) {
    const ExprId alternative = grammar_[choice].children[index];
    std::vector<ExprId> rivals;
    std::vector<Span> vetoed;
    for (const ExprId earlier : std::span(grammar_[choice].children).first(index)) {
      if ((possible_[earlier] & possible_[alternative]).empty()) continue;
      rivals.push_back(earlier);
      vetoed.push_back(grammar_[earlier].span);
    }
    for (const Text& text : texts_for(alternative, rivals)) {
      const auto [winner, length] = first_to_match(rivals, text);
      if (!length || length == text.size() || keywords_.contains(grammar_[winner].span) ||
          !try_expr(grammar_, alternative, text, trials_.budget()).is_whole)
        continue;
      const bool has_blank = text.find(' ') != Text::npos;
      const bool is_plain = trials_.facts().is_regular(winner) &&
                            trials_.facts().is_regular(alternative) && !has_blank;
      if (!is_plain && is_far_fetched(text, alternative, has_blank ? 0 : 1)) continue;
      for (const Occurrence& host : trials_.cover().occurrences(choice)) {
        const EntryInput tried{host.entry, spliced(host.input, host.span, text)};
        if (!trials_.parse(tried).is_rejected()) continue;
        const Parse forced = trials_.parse_without(tried, vetoed, host.span.begin);
        if (!forced.is_whole) continue;
        if (!is_keyword_at(tried, host.span.begin) &&
            !is_meant(tried.input, winner, forced, host.span.begin, host.span.begin + *length))
          report_alternative(rule, choice, {winner, alternative}, tried, text.substr(0, *length));
        return;
      }
    }
  }

  /// A text that needs several rare parts at once is seldom one that anybody has meant to allow.
  bool is_far_fetched(const Text& text, ExprId id, std::size_t slack) {
    constexpr std::size_t kAlwaysShort = 3;
    return !trials_.facts().options().backtracking &&
           text.size() > std::max(kAlwaysShort, trials_.cover().text_of(id).size() + slack);
  }

  bool is_literal(ExprId id) const {
    return grammar_[id].kind == ExprKind::sequence &&
           std::ranges::all_of(grammar_[id].children, [&](ExprId child) {
             return grammar_[child].kind == ExprKind::terminal &&
                    grammar_[child].span == grammar_[id].span;
           });
  }

  /// Whether keyword-prefix has reported the cause.
  bool is_keyword_at(const EntryInput& tried, std::size_t position) {
    return !keywords_.empty() &&
           trials_.parse_without(tried, {keywords_.begin(), keywords_.end()}, position).is_whole;
  }

  /// Whether the order is likely meant, where `thief` takes the text from `at` and `forced` reads
  /// that otherwise. `rest` is where the text that is left over begins.
  bool is_meant(TextView input, ExprId thief, const Parse& forced, std::size_t at,
                std::size_t rest) {
    const auto class_at = [&](std::size_t position) {
      const auto found = std::ranges::find_if(forced.matches, [&](const Match& match) {
        return match.span.begin == position && grammar_[match.expr].kind == ExprKind::terminal;
      });
      return found == forced.matches.end() ? SymbolSet() : grammar_.set_of(found->expr);
    };
    const auto has_letters = [](const SymbolSet& set) {
      return set.contains({'a', 'z'}) || set.contains({'A', 'Z'});
    };
    if (rest > at && is_word(input[rest - 1]) && is_word(input[rest])) return false;
    // Free text, such as an unquoted string, is for whatever the other alternatives leave.
    const auto is_free = [&](std::size_t position) {
      return has_letters(class_at(position)) && !is_word(input[position]);
    };
    if (is_free(at) || is_free(rest)) return true;
    // A keyword is there to be no name.
    const TextView word = input.substr(
        at, static_cast<std::size_t>(std::ranges::find_if_not(input.substr(at), is_word) -
                                     input.substr(at).begin()));
    const bool is_name = std::ranges::any_of(forced.matches, [&](const Match& match) {
      return grammar_[match.expr].kind == ExprKind::repeat && match.span.begin <= at + 1 &&
             match.span.end == at + word.size();
    });
    return word.size() > 1 && is_name && has_letters(class_at(at)) &&
           !has_letters(possible_[thief]) &&
           try_expr(grammar_, thief, input.substr(at), trials_.budget()).consumed >= word.size();
  }

  std::pair<ExprId, Consumed> first_to_match(const std::vector<ExprId>& alternatives,
                                             TextView text) {
    for (const ExprId id : alternatives) {
      if (const Consumed length = try_expr(grammar_, id, text, trials_.budget()).consumed)
        return {id, length};
    }
    return {};
  }

  void report_alternative(RuleId rule, ExprId choice, std::pair<ExprId, ExprId> pair,
                          const EntryInput& tried, const Text& start) {
    const auto [winner, loser] = pair;
    settled_.insert(grammar_[loser].span);
    findings_.push_back(
        {.code = LintCode::shadowed_input,
         .rule = rule,
         .span = grammar_[loser].span,
         .problem = "an earlier alternative takes the start of what this one matches",
         .advice = fmt::format("'{}' rejects {}, since {} matches {}, and then no later "
                               "alternative is tried; move {} before {}",
                               grammar_[tried.entry].name, trials_.quoted(tried.input),
                               with_line(grammar_, winner), trials_.quoted(start),
                               as_written(grammar_, loser), as_written(grammar_, winner)),
         .example = tried.input,
         .expr = loser,
         .harm = trials_.harm(tried),
         .list = grammar_[choice].span,
         .related = {grammar_[winner].span},
         .propose = move_up});
  }

  /// The written branches of a loop, option or choice, whose match could be taken back.
  std::vector<ExprId> branches_of(ExprId item) const {
    std::vector<ExprId> branches;
    for (const ExprId id : grammar_.subexpressions(item)) {
      const Expr& expr = grammar_[id];
      if (expr.span != grammar_[item].span) continue;
      if (expr.kind == ExprKind::choice)
        branches.insert(branches.end(), expr.children.begin(), expr.children.end() - 1);
      if (expr.kind == ExprKind::repeat && expr.count.min < expr.count.max)
        branches.push_back(grammar_[expr.child()].written || grammar_[expr.child()].children.empty()
                               ? expr.child()
                               : grammar_[expr.child()].children.back());
    }
    return branches;
  }

  /// Where an item could take the start of the next one.
  void check_sequence(RuleId rule, ExprId sequence) {
    std::vector<ExprId> items = grammar_[sequence].children;
    std::erase_if(
        items, [&](ExprId id) { return !grammar_[id].written || !calls_.outcomes(id).consumes; });
    std::vector<std::pair<ExprId, ExprId>> suspects;
    for (std::size_t i = 0; i + 1 < items.size(); ++i) {
      const auto needed =
          std::find_if(items.begin() + static_cast<std::ptrdiff_t>(i) + 1, items.end(),
                       [&](ExprId id) { return !calls_.outcomes(id).empty; });
      if (needed == items.end() || branches_of(items[i]).empty() ||
          settled_.contains(grammar_[items[i]].span))
        continue;
      if (grammar_[items[i]].kind == ExprKind::choice
              ? can_go_on(items[i], *needed)
              : !(possible_[items[i]] & possible_[*needed]).empty())
        suspects.emplace_back(items[i], *needed);
    }
    if (suspects.empty()) return;
    for (const Text& text : lost_inputs({sequence}, sequence, Reading::regex)) {
      if (is_far_fetched(text, sequence, 3)) continue;
      for (const Occurrence& host : trials_.cover().occurrences(sequence)) {
        const EntryInput tried{host.entry, spliced(host.input, host.span, text)};
        if (trials_.parse(tried).is_rejected() &&
            blame(rule, suspects, tried, span_of(host.span.begin, text.size())))
          return;
      }
    }
  }

  /// Whether one alternative of `choice` begins as another does, and the next item with a symbol of
  /// it.
  bool can_go_on(ExprId choice, ExprId next) const {
    const std::vector<ExprId> parts = grammar_.subexpressions(choice);
    return std::ranges::any_of(
        parts, [&](ExprId part) { return !(possible_[part] & possible_[next]).empty(); });
  }

  bool blame(RuleId rule, const std::vector<std::pair<ExprId, ExprId>>& suspects,
             const EntryInput& tried, Span span) {
    for (const auto& [item, follower] : suspects) {
      for (const ExprId branch : branches_of(item)) {
        for (std::size_t at = span.end; at-- > span.begin;) {
          if (!possible_[branch].contains(tried.input[at]) ||
              keywords_.contains(grammar_[branch].span))
            continue;
          const Parse forced = trials_.parse_without(tried, {grammar_[branch].span}, at);
          if (!is_followed(forced, item, follower, at)) continue;
          if (!is_keyword_at(tried, at) && !is_meant(tried.input, branch, forced, at, at))
            report_item(rule, item, follower, tried);
          return true;
        }
      }
    }
    return false;
  }

  /// Whether it is accepted, with `follower` taking over where the veto has stopped `item`.
  bool is_followed(const Parse& parse, ExprId item, ExprId follower, std::size_t at) const {
    return parse.is_whole && std::ranges::any_of(parse.matches, [&](const Match& match) {
             return match.expr == follower &&
                    (grammar_[item].kind == ExprKind::choice ? match.span.begin >= at
                                                             : match.span.begin == at);
           });
  }

  void report_item(RuleId rule, ExprId item, ExprId follower, const EntryInput& tried) {
    settled_.insert(grammar_[item].span);
    findings_.push_back(
        {.code = LintCode::shadowed_input,
         .rule = rule,
         .span = grammar_[item].span,
         .problem = fmt::format("this takes the start of what {} should match",
                                with_line(grammar_, follower)),
         .advice = fmt::format(
             "'{}' rejects {}, since the parser never backtracks into what has matched; {}",
             grammar_[tried.entry].name, trials_.quoted(tried.input),
             advice_on_greed(trials_.document(), item, follower)),
         .example = tried.input,
         .expr = item,
         .harm = trials_.harm(tried)});
  }

  Trials& trials_;
  const Grammar& grammar_;
  const Calls& calls_;
  const IdVector<ExprId, SymbolSet>& possible_;
  std::vector<Finding>& findings_;
  Unrolling unrolling_;
  std::set<Span> keywords_;
  std::set<Span> settled_;
};

}  // namespace

void check_shadows(Trials& trials, std::vector<Finding>& findings) {
  ShadowCheck shadows(trials, findings);
  for (const auto& [rule, id] : trials.written_exprs()) shadows.check(rule, id);
}

}  // namespace lpeg
