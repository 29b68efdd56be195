// space-in-token: white space that the engine skips between the symbols of a number or a name.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "lint/checks.h"
#include "lint/edits.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

std::vector<Proposal> make_token(const Document& document, const Finding& finding) {
  const Draft& draft = document.syntax();
  const Span span = finding.related.front();
  const auto token = [&](const Phrase& inside) { return document.printer().token(inside); };
  if (draft.skipping == Skipping::after_tokens)
    return {{"make it a token", wrapped(span, Tightness::choice, token), Proposal::Aim::less_text}};
  const DraftRule& rule = draft.rule_at(span);
  if (rule.modifier != 0 || draft.nodes[rule.body].span != span) return {};
  return {
      {"make '" + rule.name + "' atomic", {made_atomic(document, rule)}, Proposal::Aim::less_text}};
}

class SpaceCheck {
 public:
  explicit SpaceCheck(Trials& trials)
      : trials_(trials), grammar_(trials.grammar()), single_(trials.firsts().single) {}

  /// Whether it is put together from single symbols of words, with white space skipped between
  /// some.
  bool is_suspect(ExprId root) const {
    bool skips = false;
    bool has_class = false;
    std::vector<ExprId> pending{root};
    for (std::size_t steps = 0; !pending.empty(); ++steps) {
      const ExprId id = pending.back();
      pending.pop_back();
      const Expr& expr = grammar_[id];
      if (steps > kMostSteps) return false;
      if (is_skip(grammar_, id)) {
        skips = true;
      } else if (!single_[id].empty()) {
        if (!(single_[id] & SymbolSet::of(kOutsideWords)).empty()) return false;
        has_class = has_class || is_class(single_[id]);
      } else if (expr.children.empty()) {
        return false;
      } else if (!expr.is_predicate()) {
        pending.insert(pending.end(), expr.children.begin(), expr.children.end());
      }
    }
    return skips && has_class;
  }

  std::optional<Finding> check(RuleId rule, ExprId id) {
    for (const Occurrence& host : trials_.cover().occurrences(id)) {
      for (const Text& text : texts_for(id, host)) {
        for (std::size_t at = 1; at < text.size(); ++at) {
          if (!is_inside_word(text, at)) continue;
          const Text spaced = Text(text).insert(at, U" ");
          const EntryInput tried{host.entry, spliced(host.input, host.span, spaced)};
          if (takes(id, tried, span_of(host.span.begin, spaced.size())))
            return finding_for(rule, id, tried, spaced);
        }
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t kMostSteps = 2000;
  static constexpr TextView kOutsideWords = U" ,;()[]{}=\"";

  static bool is_class(const SymbolSet& set) {
    return set.contains({'0', '1'}) || set.contains({'1', '9'}) || set.contains({'a', 'f'}) ||
           set.contains({'A', 'F'});
  }
  static bool is_inside_word(const Text& text, std::size_t at) {
    const bool in_fraction =
        text[at - 1] == '.' && at > 1 && is_digit(text[at - 2]) && is_digit(text[at]);
    return in_fraction || (is_word(text[at - 1]) && is_word(text[at]));
  }

  std::vector<Text> texts_for(ExprId id, const Occurrence& host) {
    constexpr std::size_t kTries = 12;
    constexpr std::size_t kLongest = 12;
    std::vector<Text> texts{Text(host.text())};
    for (std::size_t attempt = 0; attempt < kTries; attempt += 2)
      texts.push_back(trials_.cover().text_of(id, attempt));
    for (std::size_t i = texts.size(); i-- > 0;) {
      std::erase(texts[i], ' ');
      if (!texts[i].empty()) texts.push_back(texts[i] + texts[i].back());
    }
    std::erase_if(texts, [](const Text& text) { return text.size() > kLongest; });
    sort_shortest_first(texts);
    return texts;
  }

  bool takes(ExprId id, const EntryInput& tried, Span span) {
    const Parse parse = trials_.parse(tried);
    return parse.is_whole && std::ranges::any_of(parse.matches, [&](const Match& match) {
             return match.expr == id && match.span.begin == span.begin &&
                    match.span.end >= span.end;
           });
  }

  Finding finding_for(RuleId rule, ExprId id, const EntryInput& tried, const Text& token) const {
    const Printer& printer = trials_.document().printer();
    const bool is_all = is_suspect(grammar_.body_of(rule));
    const std::string braces = printer.body({"…"}, Atomicity::atomic);
    std::string advice = is_all ? "make the rule atomic, with " + braces
                                : "move this to an atomic rule of its own, with " + braces;
    if (trials_.document().syntax().skipping == Skipping::after_tokens)
      advice = advice_on_token(printer, "it");
    return {.code = LintCode::space_in_token,
            .rule = rule,
            .span = grammar_[id].span,
            .problem = fmt::format("white space is skipped inside this, so it matches {}",
                                   trials_.quoted(token)),
            .advice = fmt::format("'{}' accepts {}; {}", grammar_[tried.entry].name,
                                  trials_.quoted(tried.input), advice),
            .example = tried.input,
            .expr = id,
            .harm = trials_.harm(tried),
            .related = {grammar_[is_all ? grammar_.body_of(rule) : id].span},
            .propose = make_token};
  }

  Trials& trials_;
  const Grammar& grammar_;
  const IdVector<ExprId, SymbolSet>& single_;
};

}  // namespace

void check_spaces(Trials& trials, std::vector<Finding>& findings) {
  const Grammar& grammar = trials.grammar();
  if (grammar.traits().implicit_rules.empty()) return;
  SpaceCheck spaces(trials);
  std::vector<std::pair<RuleId, ExprId>> exprs = trials.written_exprs();
  std::vector<Span> reported;
  std::set<std::uint32_t> ends_of_loops;
  for (const Node& node : trials.document().syntax().nodes) {
    if (node.written && node.kind == NodeKind::repeat && node.count != kOptional)
      ends_of_loops.insert(node.span.end);
  }
  // The largest first. It is taken for a token only if it ends in a loop, or is a whole rule or
  // alternative.
  std::set<ExprId> wholes;
  for (auto next = exprs.rbegin(); next != exprs.rend(); ++next) {
    const auto [rule, id] = *next;
    const Expr& expr = grammar[id];
    const bool is_whole = grammar[grammar.body_of(rule)].span == expr.span || wholes.contains(id);
    if (is_whole && expr.kind == ExprKind::choice)
      wholes.insert(expr.children.begin(), expr.children.end());
    const auto holds_it = [&](Span span) {
      return span.begin <= expr.span.begin && expr.span.end <= span.end;
    };
    if ((!is_whole && !ends_of_loops.contains(expr.span.end)) ||
        std::ranges::any_of(reported, holds_it) || !spaces.is_suspect(id))
      continue;
    if (std::optional<Finding> finding = spaces.check(rule, id)) {
      reported.push_back(finding->related.front());
      findings.push_back(std::move(*finding));
    }
  }
}

}  // namespace lpeg
