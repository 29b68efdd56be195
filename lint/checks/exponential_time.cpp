// exponential-time: puts what proofs/time finds into words, and cures it by factoring.
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>

#include "lint/checks.h"
#include "lint/edits.h"
#include "lint/wording.h"

namespace lpeg {
namespace {

/// `a x / b / a y / a` becomes `a (x / y)? / b`.
class Factoring {
 public:
  Factoring(const Document& document, const WrittenList& choice)
      : draft_(document.syntax()), print_(document.printer()), choice_(choice) {
    for (const WrittenItem& alternative : choice.items) {
      // Of the sequences that begin there, the outermost is recorded last.
      const auto own =
          std::find_if(draft_.lists.rbegin(), draft_.lists.rend(), [&](const WrittenList& list) {
            return list.kind == NodeKind::sequence && list.span.begin == alternative.span.begin &&
                   list.span.end <= alternative.span.end;
          });
      sequences_.push_back(own == draft_.lists.rend()
                               ? WrittenList{NodeKind::sequence, alternative.span, {alternative}}
                               : *own);
    }
  }

  /// For the alternatives that begin as that one does.
  std::optional<Proposal> propose_for(std::size_t member) const {
    std::vector<std::size_t> group;
    std::size_t shared = sequences_[member].items.size();
    for (std::size_t i = 0; i < sequences_.size(); ++i) {
      if (shared_items(member, i) == 0) continue;
      group.push_back(i);
      shared = std::min(shared, shared_items(member, i));
    }
    const std::optional<std::string> text =
        group.size() < 2 ? std::nullopt : factored(group, shared);
    if (!text) return std::nullopt;
    const std::string head = items_of(group[0], 0, shared).text;
    Proposal proposal{"parse " + displayable(head.substr(0, head.find('\n'))) + " once",
                      {{choice_.items[group[0]].span, decode(*text).text}},
                      Proposal::Aim::same_text};
    for (const std::size_t other : std::span(group).subspan(1))
      std::ranges::move(without_item(draft_, choice_, other), std::back_inserter(proposal.edits));
    return proposal;
  }

 private:
  std::size_t shared_items(std::size_t a, std::size_t b) const {
    const auto tokens = [&](const WrittenItem& item) { return draft_.tokens_of(item); };
    const std::vector<WrittenItem>& items = sequences_[a].items;
    return static_cast<std::size_t>(
        std::ranges::mismatch(items, sequences_[b].items, {}, tokens, tokens).in1 - items.begin());
  }

  /// Those of an alternative from `first` up to `end`.
  Phrase items_of(std::size_t i, std::size_t first, std::size_t end) const {
    if (first == end) return print_.sequence({});
    const std::vector<WrittenItem>& items = sequences_[i].items;
    const TextView text = draft_.source->text({items[first].span.begin, items[end - 1].span.end});
    return {encode(text),
            std::ranges::all_of(text, is_word) ? Tightness::primary : Tightness::sequence};
  }

  /// With the white space before it.
  std::string action_of(std::size_t i) const {
    return encode(draft_.source->text({sequences_[i].span.end, choice_.items[i].span.end}));
  }

  std::optional<std::string> factored(const std::vector<std::size_t>& group,
                                      std::size_t shared) const {
    const auto is_labelled = [](const WrittenItem& item) { return item.operand != item.span; };
    // Outside the new brackets, an action could not see the labels inside them.
    const bool has_one_action = std::ranges::all_of(group, [&](std::size_t i) {
      const WrittenList& own = sequences_[i];
      return own.action == sequences_[group[0]].action &&
             (own.action.empty() ||
              std::ranges::none_of(std::span(own.items).subspan(shared), is_labelled));
    });
    std::vector<Phrase> tails;
    bool is_optional = false;
    for (const std::size_t i : group) {
      const WrittenList& own = sequences_[i];
      // Inside, it must give the same value though its sequence has lost the shared start.
      if (!has_one_action && (own.action.empty() || own.action_reads_span)) return std::nullopt;
      if (is_optional) return std::nullopt;  // This one is dead.
      const Phrase tail = items_of(i, shared, own.items.size());
      is_optional = has_one_action && shared == own.items.size();
      if (!is_optional)
        tails.push_back(has_one_action ? tail
                                       : Phrase{tail.text + action_of(i), Tightness::sequence});
    }
    const Phrase head = items_of(group[0], 0, shared);
    const Phrase rest =
        is_optional ? print_.repeat(print_.choice(tails), kOptional) : print_.choice(tails);
    if (has_one_action) return print_.sequence({head, rest}).text + action_of(group[0]);
    const std::optional<Phrase> value = print_.pluck(rest);
    return value ? std::optional(print_.sequence({head, *value}).text) : std::nullopt;
  }

  const Draft& draft_;
  const Printer& print_;
  const WrittenList& choice_;
  std::vector<WrittenList> sequences_;  // Of each alternative.
};

std::vector<Proposal> factor(const Document& document, const Finding& finding) {
  const std::vector<Span>& branches = finding.related;
  const WrittenList* choice =
      choice_around(document.syntax(), {branches.front().begin, branches.back().end});
  if (choice == nullptr) return {};
  const Factoring factoring(document, *choice);
  std::vector<Proposal> proposals;
  for (const Span branch : branches) {
    const std::optional<std::size_t> item = item_at(*choice, branch);
    std::optional<Proposal> proposal = item ? factoring.propose_for(*item) : std::nullopt;
    if (proposal && std::ranges::count(proposals, proposal->edits, &Proposal::edits) == 0)
      proposals.push_back(std::move(*proposal));
  }
  return proposals;
}

std::string placed(const Grammar& grammar, Span span) {
  return fmt::format("`{}` (line {})", as_written(grammar, span),
                     grammar.source().position(span.begin).line);
}

/// Names the branch that is given up, and those that do its work again.
std::string repeated_work(const Document& document, const Fork& fork) {
  constexpr std::size_t kMostNamed = 4;
  std::vector<std::string> later;
  for (std::size_t i = 1; i < std::min(fork.branches.size(), kMostNamed); ++i)
    later.push_back(placed(document.grammar(), fork.branches[i]));
  if (fork.branches.size() > kMostNamed)
    later.push_back(fmt::format("{} more", fork.branches.size() - kMostNamed));
  if (later.empty()) later.push_back(placed(document.grammar(), fork.again));
  const std::string subject = later.size() == 1
                                  ? later.front() + " parses"
                                  : absl::StrJoin(later.begin(), later.end() - 1, ", ") + " and " +
                                        later.back() + " each parse";
  return fmt::format("{} parses '{}'. When the parser backtracks, {} the same text again",
                     placed(document.grammar(), fork.branches.front()), fork.callee, subject);
}

Finding finding_for(const Document& document, const Fork& fork) {
  const Grammar& grammar = document.grammar();
  const Dialect& dialect = dialect_of(grammar);
  const std::string cache = dialect.cache.empty()
                                ? fmt::format("{} has no cache that would cure it", dialect.title)
                                : fmt::format("A cache would cure it: {}", dialect.cache);
  const Text input = fork.pump.input(fork.levels);
  // A macro is no rule of its own.
  const RuleId rule = grammar.find(fork.rule).value_or(grammar.find(fork.pump.entry).value());
  return {.code = LintCode::exponential_time,
          .rule = rule,
          .span = fork.place,
          .problem =
              fmt::format("each level of {} makes parsing {} slower",
                          quote(fork.pump.opening, grammar.alphabet()), as_times(fork.pump.factor)),
          .advice = fmt::format("{}.\n{}.\nParse what they share only once, or add a lookahead so "
                                "that only one of them tries it. {}.",
                                repeated_work(document, fork),
                                describe_input(fork, grammar.alphabet()), cache),
          .example = input,
          .harm = Harm{fork.pump.entry, input},
          .pump = fork.pump,
          .related = fork.branches,
          .propose = factor};
}

}  // namespace

Timing check_time(Facts& facts, const std::vector<RuleId>& entries,
                  std::vector<Finding>& findings) {
  const Grammar& grammar = facts.grammar();
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const RuleId entry : entries) names.push_back(grammar[entry].name);
  Budget share = share_for_time(facts.budget());
  const TimeReport report = analyse_time(*as_timed(facts.owner()), names, share);
  for (const Fork& fork : report.forks) findings.push_back(finding_for(facts.document(), fork));
  return report.timing;
}

}  // namespace lpeg
