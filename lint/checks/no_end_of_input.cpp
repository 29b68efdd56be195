// no-end-of-input: an entry rule that succeeds on the start of an input, where the engine lets it.
#include <fmt/format.h>

#include <algorithm>

#include "engine/grammar/entries.h"
#include "lint/checks.h"
#include "lint/edits.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

/// An input that it matches only a part of, though not an empty one, and how much that is.
std::optional<std::pair<EntryInput, std::size_t>> with_junk(Trials& trials, RuleId entry) {
  constexpr std::size_t kTries = 24;
  const ExprId body = trials.grammar().body_of(entry);
  for (std::size_t attempt = 0; attempt < kTries; attempt += 2) {
    const auto is_good = [&](const Text& text) {
      return text.find_first_not_of(U" \t\r\n") != Text::npos &&
             trials.parse({entry, text}).is_whole;
    };
    Text start = trials.cover().text_of(body, attempt);
    if (!is_good(start)) continue;
    start = shortened(start, kTries, is_good);
    for (const TextView junk : {U" junk", U" )junk", U"\n)junk", U"\x01"}) {
      const EntryInput tried{entry, start + Text(junk)};
      const Parse parse = trials.parse(tried);
      if (parse.consumed >= start.size() && !parse.is_whole)
        return std::pair(tried, *parse.consumed);
    }
  }
  return std::nullopt;
}

bool is_called(const ClassifiedGrammar& owner, RuleId entry) {
  const Grammar& grammar = owner.grammar();
  for (const RuleId rule : grammar.rule_ids()) {
    for (const RuleId callee : owner.calls().all().successors(rule)) {
      if (grammar[callee].origin.value_or(callee) == entry) return true;
    }
  }
  return false;
}

/// Of a cycle that nothing calls, any rule may be the entry. The guess is worth something only if
/// it stands before all that it reaches.
bool is_doubtful(const ClassifiedGrammar& owner, RuleId entry) {
  const Grammar& grammar = owner.grammar();
  return is_called(owner, entry) && default_start(grammar) != entry &&
         std::ranges::any_of(owner.calls().all().reachable(entry), [&](RuleId rule) {
           return grammar[rule].span != Span() && grammar[rule].span < grammar[entry].span &&
                  std::ranges::count(grammar.traits().implicit_rules, grammar[rule].name) == 0;
         });
}

std::vector<Proposal> close_end(const Document& document, const Finding& finding) {
  const Draft& draft = document.syntax();
  const Printer& print = document.printer();
  const DraftRule& rule = draft.rule_at(finding.span);
  const auto body =
      std::find_if(draft.lists.rbegin(), draft.lists.rend(),
                   [&](const WrittenList& list) { return &draft.rule_at(list.span) == &rule; });
  if (body == draft.lists.rend()) return {};
  return {{"end '" + rule.name + "' with " + print.end_of_input().text,
           wrapped(body->span, body->items.size() > 1 ? Tightness::choice : Tightness::sequence,
                   [&](const Phrase& all) { return print.sequence({all, print.end_of_input()}); }),
           Proposal::Aim::less_text}};
}

Finding open_end(Trials& trials, const EntryInput& tried, std::size_t consumed) {
  const Grammar& grammar = trials.grammar();
  const Dialect& dialect = dialect_of(grammar);
  const Printer& print = trials.document().printer();
  const Rule& entry = grammar[tried.entry];
  Finding finding{
      .code = LintCode::no_end_of_input,
      .rule = tried.entry,
      .span = entry.span,
      .problem = fmt::format("'{}' succeeds without reading all of the input", entry.name),
      .advice =
          fmt::format("on {}, {} reports success and ignores {}; ", trials.quoted(tried.input),
                      dialect.title, trials.quoted(TextView(tried.input).substr(consumed))),
      .example = tried.input,
      .harm = trials.harm(tried)};
  if (is_called(trials.document(), tried.entry)) {
    finding.advice += "since other rules call it, start from a new rule: " +
                      print.rule("whole", print.sequence({{entry.name}, print.end_of_input()}));
  } else {
    finding.advice += "end the rule with " + as_last_item(print, print.end_of_input());
    finding.propose = close_end;
  }
  return finding;
}

}  // namespace

void check_end_of_input(Trials& trials, std::vector<Finding>& findings) {
  const Grammar& grammar = trials.grammar();
  if (!dialect_of(grammar).accepts_prefix) return;
  const bool are_named = !trials.facts().options().starts.empty();
  const std::vector<RuleId>& entries = trials.cover().entries();
  std::vector<Finding> found;
  for (const RuleId entry : entries) {
    if (const auto shown = with_junk(trials, entry))
      found.push_back(open_end(trials, shown->first, shown->second));
  }
  // Beside one that tests for the end, a guessed entry is more likely a piece that is parsed by
  // itself.
  const bool some_is_closed = found.size() < entries.size();
  for (Finding& finding : found) {
    const bool is_piece = some_is_closed || is_doubtful(*trials.facts().owner(), finding.rule);
    if (are_named || grammar[finding.rule].anchors.start || !is_piece)
      findings.push_back(std::move(finding));
  }
}

}  // namespace lpeg
