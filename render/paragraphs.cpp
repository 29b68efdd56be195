#include "render/paragraphs.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "engine/load/load.h"
#include "render/verdicts.h"

namespace lpeg::render {
namespace {

/// The verdict on the trees, if it is not `equivalent` and that on the accepted text is.
const Verdict* news_of_tree(const std::optional<Verdict>& verdict,
                            const std::optional<Verdict>& tree) {
  const bool is_news =
      tree && !std::holds_alternative<Equivalent>(*tree) &&
      (std::holds_alternative<Equivalent>(*verdict) ||
       (std::holds_alternative<Unknown>(*verdict) && std::holds_alternative<Different>(*tree)));
  return is_news ? &*tree : nullptr;
}

std::string_view worse_verdict(const RuleChange& change) {
  const Verdict* tree = news_of_tree(change.verdict, change.tree);
  return tree != nullptr ? name_of(*tree) : verdict_name(change);
}

std::string because_of(const std::string& cause) {
  return cause.empty() ? "" : "  It comes from the edit of " + cause + ".\n";
}

std::string some_names(const std::vector<const RuleChange*>& group, bool all) {
  constexpr std::size_t kMostShown = 6;
  const std::size_t shown = all || group.size() <= kMostShown + 1 ? group.size() : kMostShown;
  std::string text;
  for (std::size_t i = 0; i < shown; ++i) text += (i > 0 ? ", " : "") + group[i]->name;
  return shown == group.size() ? text : fmt::format("{} and {} more", text, group.size() - shown);
}

std::string describe_verdicts(const RuleChange& change, Mode mode) {
  if (!change.other_name.empty())
    return fmt::format("{}: renamed {} {}, and equivalent\n", change.name,
                       change.new_rule ? "from" : "to", change.other_name);
  if (const Verdict* tree = news_of_tree(change.verdict, change.tree)) {
    return fmt::format("{}: {}; its tree is {}", change.name,
                       verdict_name(change) == "unknown" ? "unknown" : "accepts the same text",
                       describe(*tree, {"old", "new", mode}));
  }
  if (change.verdict && !std::holds_alternative<Equivalent>(*change.verdict))
    return change.name + ": " + describe(*change.verdict, {"old", "new", mode});
  const std::optional<Verdict>& proof = change.tree ? change.tree : change.verdict;
  return fmt::format("{}: {}{}\n{}", change.name, verdict_name(change),
                     change.tree ? ", with the same tree" : "",
                     proof ? describe_assumptions(*proof) : "");
}

std::string describe_change(const RuleChange& change, Mode mode) {
  std::string text = describe_verdicts(change, mode);
  for (const std::string& place : change.edited_code) {
    if (text.find(place + ": ") == std::string::npos)
      text += fmt::format("  the action at {} is edited, and is not judged\n", place);
  }
  return text;
}

std::string describe_tree_at(const RuleChange& start, Mode mode) {
  const std::string lead = std::holds_alternative<Equivalent>(*start.start_verdict())
                               ? "Only the parse tree changes"
                               : "The parse tree changes";
  const std::string found = describe(*start.start_tree(), {"old", "new", mode});
  return fmt::format("{} at the start rule {}{}{}", lead, start.name, found.substr(found.find(':')),
                     because_of(start.moved_start ? "" : start.cause_of_tree));
}

std::string describe_difference_at(const RuleChange& start, Mode mode) {
  const std::optional<Different>& whole = start.whole_input;
  const std::string& cause = whole ? start.cause_of_whole_input : start.cause;
  const std::string because = because_of(cause);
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
std::string describe_agreement(const ShownReview& review,
                               const std::vector<const RuleChange*>& starts) {
  const auto doubts = std::ranges::count_if(review.changes, [&](const RuleChange& change) {
    if (!change.verdict || worse_verdict(change) == "equivalent" || change.is_start) return false;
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
    return !assumptions_of(start->start_tree().value_or(*start->start_verdict())).empty();
  });
  if (!starts.front()->start_tree()) {
    return fmt::format(
        "The accepted text is the same at the start rule{} {}. Trees were not compared.\n",
        starts.size() == 1 ? "" : "s", names);
  }
  return fmt::format("No change shows at the start rule{} {}{}.\n", starts.size() == 1 ? "" : "s",
                     names, assumes ? ", if the code is pure" : "");
}

constexpr const char* kOnlyTreeUnknown = "only the tree is unknown";

std::string cause_of(const Unknown& unknown) {
  return unknown.cause.empty() ? unknown.reason : unknown.cause;
}

std::string describe_starts(const ShownReview& review, std::string_view verdict,
                            const std::vector<const RuleChange*>& starts) {
  if (verdict == "equivalent") return describe_agreement(review, starts);
  const std::string names =
      (starts.size() == 1 ? "rule " : "rules ") + some_names(starts, review.is_verbose);
  if (verdict == "unknown")
    return "It is not known whether the change shows at the start " + names + ".\n";
  if (verdict == "added")
    return fmt::format("The start {} {} new.\n", names, starts.size() == 1 ? "is" : "are");
  return fmt::format(
      "The accepted text is the same at the start {}. Whether the parse tree changes is not known, "
      "since {}.\n",
      names, cause_of(std::get<Unknown>(*starts.front()->start_tree())));
}

/// What a rule that was not edited has in common with the others of its group.
std::string heading_for(const RuleChange& change) {
  const Verdict* news = news_of_tree(change.verdict, change.tree);
  const bool by_tree = news != nullptr || (change.tree && verdict_name(change) == "equivalent");
  const Verdict& verdict = by_tree ? *change.tree : *change.verdict;
  std::string heading = news != nullptr ? "the tree is " : "";
  if (news != nullptr && verdict_name(change) == "equivalent")
    heading = "same text, but " + heading;
  heading += name_of(verdict);
  if (const auto* unknown = std::get_if<Unknown>(&verdict))
    return heading + ", since " + cause_of(*unknown);
  const std::string& cause = by_tree ? change.cause_of_tree : change.cause;
  if (!cause.empty()) heading += " because of " + cause;
  return assumptions_of(verdict).empty() ? heading
                                         : heading + ", given what is assumed of the code";
}

std::string tally(const std::map<std::string_view, std::size_t>& counts) {
  return absl::StrJoin(counts, ", ", [](std::string* out, const auto& entry) {
    *out += fmt::format("{} {}", entry.second, entry.first);
  });
}

/// The two sides are no versions of one file, so they go by their notation.
Comparison sides_of(const ShownReview& review) {
  const std::string& left = review.versions.left->grammar().traits().engine_name;
  const std::string& right = review.versions.right->grammar().traits().engine_name;
  if (left == right || left.empty() || right.empty()) return {"old", "new", review.options.mode};
  return {left, right, review.options.mode};
}

std::vector<Paragraph> answer_to_specification(const ShownReview& review) {
  std::vector<Paragraph> paragraphs;
  for (const RuleChange& start : review.changes) {
    const std::optional<Verdict> verdict = start.start_verdict();
    if (!start.is_start || !verdict) continue;
    const std::string names = start.moved_start
                                  ? "rules " + start.moved_start->old_name + " and " + start.name
                                  : "rule " + start.name;
    paragraphs.push_back({&start,
                          "The start " + names + ": " + describe(*verdict, sides_of(review)),
                          name_of(*verdict)});
  }
  return paragraphs;
}

std::vector<Paragraph> pairs_with_specification(const ShownReview& review) {
  std::vector<Paragraph> paragraphs;
  std::map<std::string, std::vector<const RuleChange*>> groups;
  for (const RuleChange& change : review.changes) {
    if (!change.verdict) {
      groups["only in " +
             displayable((change.new_rule ? review.versions.right : review.versions.left)
                             ->grammar()
                             .source()
                             .name())]
          .push_back(&change);
    } else if (std::holds_alternative<Equivalent>(*change.verdict)) {
      groups["equivalent"].push_back(&change);
    } else {
      paragraphs.push_back({&change,
                            change.name + ": " + describe(*change.verdict, sides_of(review)),
                            verdict_name(change)});
    }
  }
  for (const auto& [heading, group] : groups)
    paragraphs.push_back({group.front(),
                          heading + ": " + some_names(group, review.is_verbose) + '\n',
                          verdict_name(*group.front())});
  return paragraphs;
}

void add_removed_entries(const ShownReview& review, std::vector<Paragraph>& paragraphs) {
  for (const RuleChange& change : review.changes) {
    if (std::ranges::count(review.removed_entries, change.name) > 0)
      paragraphs.push_back(
          {&change,
           fmt::format("The rule {} is removed, and a program may start from it.\n", change.name),
           "removed"});
  }
}

}  // namespace

std::vector<Paragraph> answer_of(const ShownReview& review) {
  if (review.has_specification()) return answer_to_specification(review);
  std::vector<Paragraph> paragraphs;
  std::map<std::string_view, std::vector<const RuleChange*>> by_verdict;
  for (const RuleChange& start : review.changes) {
    if (!start.is_start) continue;
    const std::optional<Verdict> known = start.start_verdict();
    const std::optional<Verdict> tree = start.start_tree();
    const Verdict* news = news_of_tree(known, tree);
    const std::string_view on_text = known ? name_of(*known) : "added";
    const std::string_view verdict = news != nullptr ? name_of(*news) : on_text;
    by_verdict[news != nullptr && verdict == "unknown" ? kOnlyTreeUnknown : verdict].push_back(
        &start);
    if (const auto& moved = start.moved_start; moved && start.other_name != moved->old_name) {
      paragraphs.push_back(
          {&start,
           fmt::format("The start rule was {} and is now {}: {}", moved->old_name, start.name,
                       describe(moved->verdict, {"old", "new", review.options.mode})),
           verdict});
    }
    if (verdict != "different") continue;
    paragraphs.push_back(
        {&start,
         (news != nullptr ? describe_tree_at : describe_difference_at)(start, review.options.mode),
         verdict});
  }
  add_removed_entries(review, paragraphs);
  for (const std::string_view verdict : {"unknown", kOnlyTreeUnknown, "added", "equivalent"}) {
    const std::vector<const RuleChange*>& starts = by_verdict[verdict];
    // Beside a start rule that shows the change, those that do not are no news.
    if (starts.empty() || (verdict == "equivalent" && !by_verdict["different"].empty())) continue;
    paragraphs.push_back({starts.front(), describe_starts(review, verdict, starts),
                          verdict == kOnlyTreeUnknown ? "unknown" : verdict});
  }
  return paragraphs;
}

std::vector<Paragraph> edits_of(const ShownReview& review) {
  if (review.has_specification()) return pairs_with_specification(review);
  std::vector<Paragraph> paragraphs;
  for (const RuleChange& change : review.changes) {
    if (change.edited)
      paragraphs.push_back(
          {&change, describe_change(change, review.options.mode), worse_verdict(change)});
  }
  return paragraphs;
}

std::vector<Paragraph> others_of(const ShownReview& review) {
  std::vector<Paragraph> paragraphs;
  std::map<std::pair<bool, std::string>, std::vector<const RuleChange*>> groups;
  for (const RuleChange& change : review.changes) {
    if (change.edited) continue;
    const std::string heading = heading_for(change);
    if (review.is_verbose && heading != "equivalent") {
      paragraphs.push_back(
          {&change, describe_change(change, review.options.mode), worse_verdict(change)});
    } else {
      groups[{worse_verdict(change) == "equivalent", heading}].push_back(&change);
    }
  }
  for (const auto& [key, group] : groups) {
    paragraphs.push_back({group.front(),
                          key.second + ": " + some_names(group, review.is_verbose) + '\n',
                          worse_verdict(*group.front())});
  }
  return paragraphs;
}

std::vector<std::string> footer_of(const ShownReview& review) {
  std::map<std::string_view, std::size_t> counts;
  std::map<std::string_view, std::size_t> if_pure;
  std::map<std::string_view, std::size_t> trees;
  for (const RuleChange& change : review.changes) {
    ++counts[verdict_name(change)];
    if (const Verdict* tree = news_of_tree(change.verdict, change.tree)) ++trees[name_of(*tree)];
    const auto* unknown = change.verdict ? std::get_if<Unknown>(&*change.verdict) : nullptr;
    if (unknown != nullptr && !unknown->if_pure.empty()) ++if_pure[unknown->if_pure];
  }
  std::vector<std::string> lines;
  if (!review.has_specification() && review.versions.left->grammar().traits().prelude !=
                                         review.versions.right->grammar().traits().prelude)
    lines.emplace_back("The code outside the rules is edited, and is not judged.");
  if (!if_pure.empty())
    lines.push_back("Of the unknown rules, --assume-pure would make " + tally(if_pure) + '.');
  const std::string engine =
      engine_names(review.versions.left->grammar(), review.versions.right->grammar());
  if (!engine.empty()) lines.push_back("Engine: " + engine);
  lines.push_back(tally(counts) + (trees.empty() ? "" : "; of their trees, " + tally(trees)));
  return lines;
}

}  // namespace lpeg::render
