// keyword-prefix: a keyword without a word boundary, which takes the start of a name.
//
// A *keyword* here is a literal of two letters or more, and a *name* what a loop over all letters
// matches. Wherever a keyword is tried at the start of a name, the name is replaced by one that
// begins like the keyword.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "engine/base/errors.h"
#include "engine/dfa/readable.h"
#include "lint/checks.h"
#include "lint/edits.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

/// Gives keywords a word boundary. The edits keep the tree of every input in which no letter of a
/// name follows one of them.
class Boundaries {
 public:
  /// `letter` is a written expression that matches one symbol of a name.
  Boundaries(const Document& document, ExprId letter)
      : document_(document),
        draft_(document.syntax()),
        print_(document.printer()),
        letter_(as_operand(document, letter)) {}

  /// Returns the advice.
  std::string add(Span keyword) {
    if (draft_.skipping == Skipping::after_tokens && !draft_.word)
      return add_rule(keyword, print_.rule("%word", print_.repeat(letter_, kOneOrMore)));
    const bool skips = draft_.skipping == Skipping::between_items &&
                       draft_.rule_at(keyword).spacing != Spacing::never;
    return skips ? where_pest_skips(keyword) : in_place(keyword);
  }
  std::vector<Edit> edits() const { return {edits_.begin(), edits_.end()}; }

 private:
  Phrase written(Span keyword) const { return {encode(draft_.source->text(keyword))}; }
  Phrase guarded(Span keyword) const {
    return print_.sequence({written(keyword), Printer::not_before(letter_)});
  }

  std::string add_rule(Span keyword, const std::string& rule) {
    const Span file = draft_.source->part_at(keyword.begin).span;
    const bool ends_line = draft_.source->position(file.end).column == 1;
    if (added_.insert(rule.substr(0, rule.find(' '))).second)
      edits_.insert({{file.end, file.end}, decode((ends_line ? "" : "\n") + rule + '\n').text});
    return "add the rule " + displayable(rule);
  }

  /// In brackets if the keyword is the operand of an operator.
  std::string replace(Span keyword, const Phrase& phrase) {
    const bool is_item = std::ranges::any_of(draft_.lists, [&](const WrittenList& list) {
      return std::ranges::count(list.items, keyword, &WrittenItem::operand) > 0;
    });
    const std::string text =
        phrase.at_least(is_item ? Tightness::sequence : Tightness::primary).text;
    edits_.insert({keyword, decode(text).text});
    return "replace the keyword with " + displayable(text);
  }

  /// As a token, since in Peggy the value of a sequence would be an array.
  std::string in_place(Span keyword) {
    const bool needs_token =
        draft_.skipping == Skipping::after_tokens || draft_.traits.trees == TreeKind::values;
    return replace(keyword, needs_token ? print_.token(guarded(keyword)) : guarded(keyword));
  }

  /// A test after `~` would look past the white space. So it has to stand in an atomic rule.
  std::string where_pest_skips(Span keyword) {
    const DraftRule& rule = draft_.rule_at(keyword);
    const bool is_all_literals = std::ranges::all_of(draft_.subtree(rule.body), [&](NodeId id) {
      return draft_.nodes[id].kind == NodeKind::literal ||
             draft_.nodes[id].kind == NodeKind::choice;
    });
    if (is_all_literals && rule.modifier == 0) {
      edits_.insert(made_atomic(document_, rule));
      return fmt::format("{}, and make the rule atomic, with {}", in_place(keyword),
                         print_.body({"…"}, Atomicity::atomic));
    }
    // A rule under a lookahead makes no pair.
    const Node* literal = document_.node_at(keyword);
    std::string name = (literal != nullptr ? encode(literal->text) : "") + "_word";
    while (draft_.defines(name)) name += '_';
    return replace(keyword, print_.sequence({Printer::before({name}), written(keyword)})) +
           ", and " + add_rule(keyword, print_.rule(name, guarded(keyword), Atomicity::atomic));
  }

  const Document& document_;
  const Draft& draft_;
  const Printer& print_;
  Phrase letter_;
  std::set<Edit> edits_;
  std::set<std::string> added_;  // The names of new rules.
};

struct Keyword {
  RuleId rule;
  Text text;
  Span list;  // The choice that it is an alternative of, or else its own span.
  bool is_guarded;
};

struct Name {
  ExprId loop;
  Span span;
};

class KeywordCheck {
 public:
  explicit KeywordCheck(Trials& trials) : trials_(trials), grammar_(trials.grammar()) {
    for (const RuleId rule : trials.cover().rules()) survey(rule);
  }

  void run(std::vector<Finding>& findings) {
    if (keywords_.empty() || letters_.empty()) return;
    const std::string limit = limit_met([&] { search(); });
    if (!limit.empty()) trials_.facts().count_undecided();
    // A keyword that only runs into the next word does no harm to valid input. That is worth a note
    // where the author has not thought of boundaries at all, and hears of them nowhere else.
    const bool guards_none =
        std::ranges::none_of(keywords_, [](const auto& entry) { return entry.second.is_guarded; });
    std::map<Span, std::vector<Shown>> lists;
    for (const Shown& shown : taken_) lists[keywords_.at(shown.keyword).list].push_back(shown);
    for (auto& [list, shown] : lists) findings.push_back(finding_for(shown));
    if (guards_none && taken_.empty() && !glued_.empty()) findings.push_back(finding_for(glued_));
  }

 private:
  struct Shown {
    ExprId keyword;
    ExprId loop;
    EntryInput tried;
    Text word;
    bool is_rejected = false;
  };

  std::optional<Text> keyword_at(ExprId id) const {
    const Expr& expr = grammar_[id];
    if (expr.kind != ExprKind::sequence || expr.children.size() < 2) return std::nullopt;
    Text text;
    for (const ExprId child : expr.children) {
      if (grammar_[child].kind != ExprKind::terminal || grammar_[child].span != expr.span ||
          grammar_.set_of(child).empty())
        return std::nullopt;
      text += most_readable(grammar_.set_of(child), grammar_.alphabet());
    }
    return is_ascii_letter(text[0]) && std::ranges::all_of(text, is_word) ? std::optional(text)
                                                                          : std::nullopt;
  }

  /// The letter to go on with, if it is the loop of a name.
  std::optional<Symbol> letter_of(ExprId id) {
    const Expr& expr = grammar_[id];
    if (expr.kind != ExprKind::repeat || !expr.count.unbounded() || !grammar_[expr.child()].written)
      return std::nullopt;
    const Firsts& firsts = trials_.firsts();
    const SymbolSet letters = firsts.sure[expr.child()] | firsts.single[expr.child()];
    if (!(firsts.possible[expr.child()] & SymbolSet::of(U" ,;(=")).empty()) return std::nullopt;
    if (letters.contains({'a', 'z'})) return 'x';
    return letters.contains({'A', 'Z'}) ? std::optional<Symbol>('X') : std::nullopt;
  }

  void survey(RuleId rule) {
    std::map<ExprId, std::pair<Span, bool>> standing;  // Its list, and whether a test follows it.
    const std::vector<ExprId> ids = grammar_.subexpressions(grammar_.body_of(rule));
    for (auto id = ids.rbegin(); id != ids.rend(); ++id) {
      const Expr& expr = grammar_[*id];
      const auto [list, is_guarded] = standing.try_emplace(*id, expr.span, false).first->second;
      if (const std::optional<Symbol> letter = letter_of(*id)) letters_[*id] = *letter;
      if (std::optional<Text> text = keyword_at(*id))
        keywords_[*id] = {rule, std::move(*text), list, is_guarded};
      bool is_followed = is_guarded;
      for (auto child = expr.children.rbegin(); child != expr.children.rend(); ++child) {
        const bool is_in_list = expr.kind == ExprKind::choice || grammar_[*child].span == expr.span;
        standing[*child] = {is_in_list ? list : grammar_[*child].span, is_followed};
        const Outcomes outcomes = trials_.facts().owner()->calls().outcomes(*child);
        if (expr.kind == ExprKind::sequence)
          is_followed = !outcomes.consumes && outcomes.fails &&
                        trials_.facts().run({*child}, U" ") && !trials_.facts().run({*child}, U"x");
      }
    }
  }

  void search() {
    Cover& cover = trials_.cover();
    std::size_t seen = 0;
    const auto catch_up = [&] {
      for (; seen < cover.inputs().size(); ++seen) look_at(EntryInput(cover.inputs()[seen]));
    };
    for (const auto& [loop, letter] : letters_) cover.occurrences(loop);
    catch_up();
    for (const ExprId branch : branches_in(grammar_, cover.rules())) {
      cover.occurrences(branch);
      catch_up();
    }
  }

  std::vector<Name> names_in(const Parse& parse, TextView input) const {
    std::vector<Name> names;
    for (const Match& match : parse.matches) {
      if (!letters_.contains(match.expr)) continue;
      // In `[a-z] [a-z0-9]*`, it begins before the loop.
      Span span = match.span;
      const bool has_head = grammar_[match.expr].count.min == 0 &&
                            parse.matches[match.parent].span.begin < span.begin;
      if (has_head && is_word(input[span.begin - 1])) --span.begin;
      if (span.begin < span.end) names.push_back({match.expr, span});
    }
    return names;
  }

  bool has_name(const Parse& parse, TextView input, Span span) const {
    return parse.is_whole && std::ranges::count(names_in(parse, input), span, &Name::span) > 0;
  }

  void look_at(const EntryInput& host) {
    std::set<std::pair<std::size_t, ExprId>> tried;
    const Parse parse = trials_.parse(host, [&](ExprId id, std::size_t at) {
      if (grammar_[id].children.size() > 1 && keywords_.contains(id)) tried.emplace(at, id);
      return true;
    });
    for (const Name& name : names_in(parse, host.input)) {
      for (auto next = tried.lower_bound({name.span.begin, {}});
           next != tried.end() && next->first == name.span.begin; ++next)
        try_longer_word(host, name, next->second);
      for (const Match& match : parse.matches) {
        if (match.span.end <= name.span.begin && keywords_.contains(match.expr))
          try_glued(host, name, match);
      }
    }
  }

  bool may_try(ExprId keyword, ExprId loop, bool glued) {
    constexpr std::size_t kTries = 2;
    return !blamed_.contains(grammar_[keyword].span) && ++tries_[{keyword, loop, glued}] <= kTries;
  }

  void try_longer_word(const EntryInput& host, const Name& name, ExprId id) {
    const Keyword& keyword = keywords_.at(id);
    if (keyword.is_guarded || !may_try(id, name.loop, false)) return;
    const Text word = keyword.text + letters_.at(name.loop);
    const Span span = span_of(name.span.begin, word.size());
    const EntryInput tried{host.entry, spliced(host.input, name.span, word)};
    const Parse parse = trials_.parse(tried);
    if (!parse.has_result || has_name(parse, tried.input, span)) return;
    std::vector<Span> alike;
    for (const auto& [other, known] : keywords_) {
      if (!known.is_guarded && keyword.text.starts_with(known.text))
        alike.push_back(grammar_[other].span);
    }
    if (!has_name(trials_.parse_without(tried, alike, span.begin), tried.input, span)) return;
    if (parse.is_whole && !is_split(parse, id, span)) return;
    std::erase(alike, grammar_[id].span);
    // It is at fault if it does the harm even with the others out of the way.
    if (!alike.empty() &&
        has_name(trials_.parse_without(tried, alike, span.begin), tried.input, span))
      return;
    blamed_.insert(grammar_[id].span);
    taken_.push_back({id, name.loop, tried, word, !parse.is_whole});
  }

  /// Whether the rest of the word has gone to another rule than the one that has the keyword.
  bool is_split(const Parse& parse, ExprId keyword, Span word) const {
    return std::ranges::any_of(parse.matches, [&](const Match& match) {
      return grammar_[match.expr].kind == ExprKind::call && !is_skip(grammar_, match.expr) &&
             match.span.begin == word.begin + keywords_.at(keyword).text.size() &&
             match.span.end >= word.end;
    });
  }

  /// For a name that follows a keyword, with nothing between them but white space that may be
  /// there.
  void try_glued(const EntryInput& host, const Name& name, const Match& keyword) {
    const Span gap{keyword.span.end, name.span.begin};
    if (text_in(host.input, gap).find_first_not_of(' ') != TextView::npos ||
        !may_try(keyword.expr, name.loop, true) ||
        std::ranges::count(glued_, grammar_[keyword.expr].span,
                           [&](const Shown& shown) { return grammar_[shown.keyword].span; }) > 0)
      return;
    const std::size_t length = name.span.end - name.span.begin;
    const EntryInput glued{host.entry, spliced(host.input, gap, U"")};
    const EntryInput spaced{host.entry, spliced(host.input, gap, U" ")};
    if (has_name(trials_.parse(glued), glued.input, span_of(gap.begin, length)) &&
        has_name(trials_.parse(spaced), spaced.input, span_of(gap.begin + 1, length)))
      glued_.push_back(
          {keyword.expr, name.loop, glued,
           Text(text_in(host.input, keyword.span)).append(text_in(host.input, name.span))});
  }

  Finding finding_for(std::vector<Shown>& all) {
    std::ranges::sort(all, {}, [&](const Shown& shown) { return grammar_[shown.keyword].span; });
    const Shown& first = all.front();
    const Keyword& keyword = keywords_.at(first.keyword);
    std::vector<Span> spans;
    spans.reserve(all.size());
    for (const Shown& shown : all) spans.push_back(grammar_[shown.keyword].span);
    const ExprId letter = grammar_[first.loop].child();
    const auto propose = [letter](const Document& document, const Finding& finding) {
      Boundaries boundaries(document, letter);
      for (const Span span : finding.related) boundaries.add(span);
      return std::vector<Proposal>{
          {"add a word boundary", boundaries.edits(), Proposal::Aim::less_text}};
    };
    const std::string word = trials_.quoted(first.word);
    const std::string effect =
        first.is_rejected
            ? fmt::format("rejects {}, in which {} is a name", trials_.quoted(first.tried.input),
                          word)
            : fmt::format("reads the {} in {} as {} and {}", word,
                          trials_.quoted(first.tried.input), trials_.quoted(keyword.text),
                          trials_.quoted(first.word.substr(keyword.text.size())));
    return {.code = LintCode::keyword_prefix,
            .rule = keyword.rule,
            .span = spans.front(),
            .problem = fmt::format(
                "this keyword also matches the start of {}{}", word,
                all.size() > 1 ? fmt::format(" (it is one of {} such keywords)", all.size()) : ""),
            .advice = fmt::format("'{}' {}; {}", grammar_[first.tried.entry].name, effect,
                                  Boundaries(trials_.document(), letter).add(spans.front())),
            .example = first.tried.input,
            .expr = first.keyword,
            .harm = trials_.harm(first.tried),
            .related = spans,
            .propose = propose};
  }

  Trials& trials_;
  const Grammar& grammar_;
  std::map<ExprId, Keyword> keywords_;
  std::map<ExprId, Symbol> letters_;
  std::map<std::tuple<ExprId, ExprId, bool>, std::size_t> tries_;
  std::set<Span> blamed_;
  std::vector<Shown> taken_;  // From a name that should have been one.
  std::vector<Shown> glued_;  // Run together with the name that follows it.
};

}  // namespace

void check_keywords(Trials& trials, std::vector<Finding>& findings) {
  KeywordCheck(trials).run(findings);
}

}  // namespace lpeg
