#include "cli/review.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/core.h>

#include "cli/output.h"
#include "cli/verdicts.h"
#include "engine/load/load.h"

namespace lpeg::cli {
namespace {

/// Whole lines about one rule or about several, of which `first` is the first.
struct Paragraph {
  const RuleChange* first;
  std::string text;
  std::string_view verdict;
};

std::string some_names(const std::vector<const RuleChange*>& group, bool all) {
  constexpr std::size_t kMostShown = 6;
  const std::size_t shown = all || group.size() <= kMostShown + 1 ? group.size() : kMostShown;
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) text += (i > 0 ? ", " : "") + group[i]->name;
  return shown == group.size() ? text : fmt::format("{} and {} more", text, group.size() - shown);
}

std::string describe_change(const RuleChange& change, Mode mode) {
  if (!change.other_name.empty())
    return fmt::format("{}: renamed {} {}, and equivalent\n", change.name,
                       change.new_rule ? "from" : "to", change.other_name);
  if (change.verdict && !std::holds_alternative<Equivalent>(*change.verdict))
    return change.name + ": " + describe(*change.verdict, {"old", "new", mode});
  return fmt::format("{}: {}\n{}", change.name, verdict_name(change),
                     change.verdict ? describe_assumptions(*change.verdict) : "");
}

std::string describe_difference_at(const RuleChange& start, Mode mode) {
  const std::optional<Different>& whole = start.whole_input;
  const std::string& cause = whole ? start.cause_of_whole_input : start.cause;
  const std::string because = cause.empty() ? "" : "  It comes from the edit of " + cause + ".\n";
  if (!whole) {
    return fmt::format(
        "The change shows at the start rule {}, but no whole input was found that only one version "
        "matches.\n  {}{}",
        start.name,
        absl::StrReplaceAll(describe(*start.start_verdict(), {"old", "new", mode}),
                            {{"\n  ", "\n    "}}),
        because);
  }
  return fmt::format(
      "The change shows at the start rule {}: only the {} version matches all of {}.\n{}{}",
      start.name, whole->left == whole->witness.size() ? "old" : "new",
      quote(whole->witness, whole->alphabet), describe_assumptions(*whole), because);
}

/// That the start rules agree is good news only if nothing else can be the real start.
std::string describe_agreement(const Review& review, const std::vector<const RuleChange*>& starts) {
  const auto doubts = std::ranges::count_if(review.changes, [&](const RuleChange& change) {
    if (!change.verdict || std::holds_alternative<Equivalent>(*change.verdict) || change.is_start)
      return false;
    return review.entries == Entries::guessed ||
           (review.entries == Entries::engines_default && !change.is_reached);
  });
  const std::string names = some_names(starts, review.is_verbose);
  if (doubts > 0) {
    return fmt::format(
        "{} {} equivalent, but {} other {} not shown to be. Name the rules that your program "
        "starts from with --start.\n",
        names, starts.size() == 1 ? "is" : "are", doubts, doubts == 1 ? "rule is" : "rules are");
  }
  const bool assumes = std::ranges::any_of(starts, [](const RuleChange* start) {
    return !assumptions_of(*start->start_verdict()).empty();
  });
  return fmt::format("No change shows at the start rule{} {}{}.\n", starts.size() == 1 ? "" : "s",
                     names, assumes ? ", if the predicates are pure" : "");
}

std::vector<Paragraph> answer_of(const Review& review) {
  std::vector<Paragraph> paragraphs;
  std::map<std::string_view, std::vector<const RuleChange*>> by_verdict;
  for (const RuleChange& start : review.changes) {
    if (!start.is_start) continue;
    const std::optional<Verdict> known = start.start_verdict();
    const std::string_view verdict = known ? name_of(*known) : "added";
    by_verdict[verdict].push_back(&start);
    if (const auto& moved = start.moved_start; moved && start.other_name != moved->old_name) {
      paragraphs.push_back(
          {&start,
           fmt::format("The start rule was {} and is now {}: {}", moved->old_name, start.name,
                       describe(moved->verdict, {"old", "new", review.mode})),
           verdict});
    }
    if (verdict == "different")
      paragraphs.push_back({&start, describe_difference_at(start, review.mode), verdict});
  }
  for (const std::string_view verdict : {"unknown", "added", "equivalent"}) {
    const std::vector<const RuleChange*>& starts = by_verdict[verdict];
    // Beside a start rule that shows the change, those that do not are no news.
    if (starts.empty() || (verdict == "equivalent" && !by_verdict["different"].empty())) continue;
    const std::string names =
        (starts.size() == 1 ? "rule " : "rules ") + some_names(starts, review.is_verbose);
    std::string text =
        fmt::format("The start {} {} new.\n", names, starts.size() == 1 ? "is" : "are");
    if (verdict == "unknown")
      text = "It is not known whether the change shows at the start " + names + ".\n";
    if (verdict == "equivalent") text = describe_agreement(review, starts);
    paragraphs.push_back({starts.front(), text, verdict});
  }
  return paragraphs;
}

std::vector<Paragraph> edits_of(const Review& review) {
  std::vector<Paragraph> paragraphs;
  for (const RuleChange& change : review.changes) {
    if (change.edited)
      paragraphs.push_back({&change, describe_change(change, review.mode), verdict_name(change)});
  }
  return paragraphs;
}

/// What a rule that was not edited has in common with the others of its group.
std::string heading_for(const RuleChange& change) {
  if (const auto* unknown = std::get_if<Unknown>(&*change.verdict))
    return "unknown, since " + (unknown->cause.empty() ? unknown->reason : unknown->cause);
  const std::string condition =
      assumptions_of(*change.verdict).empty() ? "" : ", given what is assumed of predicates";
  if (std::holds_alternative<Equivalent>(*change.verdict)) return "equivalent" + condition;
  return (change.cause.empty() ? "different" : "different because of " + change.cause) + condition;
}

std::vector<Paragraph> others_of(const Review& review) {
  std::vector<Paragraph> paragraphs;
  std::map<std::pair<bool, std::string>, std::vector<const RuleChange*>> groups;
  for (const RuleChange& change : review.changes) {
    if (change.edited) continue;
    const std::string heading = heading_for(change);
    if (review.is_verbose && heading != "equivalent") {
      paragraphs.push_back({&change, describe_change(change, review.mode), verdict_name(change)});
    } else {
      groups[{verdict_name(change) == "equivalent", heading}].push_back(&change);
    }
  }
  for (const auto& [key, group] : groups) {
    paragraphs.push_back({group.front(),
                          key.second + ": " + some_names(group, review.is_verbose) + '\n',
                          verdict_name(*group.front())});
  }
  return paragraphs;
}

std::string tally(const std::map<std::string_view, std::size_t>& counts) {
  return absl::StrJoin(counts, ", ", [](std::string* out, const auto& entry) {
    *out += fmt::format("{} {}", entry.second, entry.first);
  });
}

std::vector<std::string> footer_of(const Review& review) {
  std::map<std::string_view, std::size_t> counts;
  std::map<std::string_view, std::size_t> if_pure;
  for (const RuleChange& change : review.changes) {
    ++counts[verdict_name(change)];
    const auto* unknown = change.verdict ? std::get_if<Unknown>(&*change.verdict) : nullptr;
    if (unknown != nullptr && !unknown->if_pure.empty()) ++if_pure[unknown->if_pure];
  }
  std::vector<std::string> lines;
  if (!if_pure.empty())
    lines.push_back("Of the unknown rules, --assume-pure would make " + tally(if_pure) + '.');
  const std::string engine =
      engine_names(review.versions.left->grammar(), review.versions.right->grammar());
  if (!engine.empty()) lines.push_back("Engine: " + engine);
  lines.push_back(tally(counts));
  return lines;
}

std::string joined(const std::vector<Paragraph>& paragraphs, const std::string& indent = "") {
  const std::string deeper = "\n  " + indent + indent;
  std::string text;
  for (const Paragraph& paragraph : paragraphs)
    text += indent + absl::StrReplaceAll(paragraph.text, {{"\n  ", deeper}});
  return text;
}

/// In a fenced block nothing is markup, so the fence must be longer than any that the text has.
std::string fenced(const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fence + "text\n" + text + fence + "\n\n";
}

}  // namespace

std::string_view verdict_name(const RuleChange& change) {
  if (change.verdict) return name_of(*change.verdict);
  return change.new_rule ? "added" : "removed";
}

std::string review_as_text(const Review& review) {
  std::string text = joined(answer_of(review)) + '\n';
  if (const std::string edits = joined(edits_of(review), "  "); !edits.empty())
    text += "Edited rules\n" + edits;
  if (const std::string others = joined(others_of(review), "  "); !others.empty())
    text += "Rules that were not edited\n" + others;
  return text + '\n' + absl::StrJoin(footer_of(review), "\n") + '\n';
}

std::string review_as_markdown(const Review& review) {
  std::vector<std::string> footer = footer_of(review);
  std::string text =
      "### Grammar change: " + footer.back() + "\n\n" + fenced(joined(answer_of(review)));
  footer.pop_back();
  if (const std::string edits = joined(edits_of(review)); !edits.empty())
    text += "**Edited rules**\n\n" + fenced(edits);
  if (const std::string others = joined(others_of(review)); !others.empty())
    text += "<details><summary>Rules that were not edited</summary>\n\n" + fenced(others) +
            "</details>\n";
  for (const std::string& line : footer) text += '\n' + line + '\n';
  return text;
}

std::string review_as_annotations(const Review& review) {
  const Grammar& grammar = review.versions.right->grammar();
  std::string text;
  for (const auto& section : {answer_of, edits_of, others_of}) {
    for (const auto& [change, lines, verdict] : section(review)) {
      const bool is_news = verdict == "different" || verdict == "unknown" || section == answer_of;
      if (!change->new_rule || !is_news) continue;
      text += annotation(verdict == "different" && section != others_of ? "warning" : "notice",
                         grammar.source(), grammar[*change->new_rule].span, verdict,
                         lines.substr(0, lines.size() - 1));
    }
  }
  return text + absl::StrJoin(footer_of(review), "\n") + '\n';
}

}  // namespace lpeg::cli
