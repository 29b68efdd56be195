#include "render/review.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "lint/wording.h"
#include "render/paragraphs.h"
#include "render/verdicts.h"

namespace lpeg::render {
namespace {

std::string joined(const std::vector<Paragraph>& paragraphs, const std::string& indent = "") {
  const std::string deeper = "\n  " + indent + indent;
  std::string text;
  for (const Paragraph& paragraph : paragraphs)
    text += indent + absl::StrReplaceAll(paragraph.text, {{"\n  ", deeper}});
  return text;
}

std::string edits_heading(const ShownReview& review) {
  return review.has_specification() ? "Rules, paired by name" : "Edited rules";
}

std::string time_news(const Fork& fork, const Grammar& grammar, bool is_new) {
  return fmt::format(
      "The change {} exponential time in {}: each level of {} {} parsing {} slower.\n  "
      "{}.\n",
      is_new ? "brings" : "removes", fork.rule, quote(fork.pump.opening, grammar.alphabet()),
      is_new ? "makes" : "made", as_times(fork.pump.factor),
      describe_input(fork, grammar.alphabet()) + (is_new ? "" : " in the old version"));
}

/// "pest 2.9.7 refuses the new version".
std::string refused(const Grammar& version, const char* age) {
  const Engine& engine = version.traits().engine;
  return &dialect_of(version) == &dialects().front()
             ? fmt::format("The {} version is not well-formed", age)
             : fmt::format("{} refuses the {} version", name_of_release(engine), age);
}

std::string refusals_text(const Review& review) {
  constexpr std::size_t kMostShown = 10;
  const std::vector<Refusal>& refusals = review.new_refusals;
  if (refusals.empty()) return "";
  const Grammar& version = review.versions.right->grammar();
  std::string text = refused(version, "new") + ":\n";
  for (const Refusal& refusal : std::span(refusals).first(std::min(refusals.size(), kMostShown)))
    text += fmt::format("  {}: {}\n", version.source().place(refusal.span), refusal.cause);
  if (refusals.size() > kMostShown)
    text += fmt::format("  and {} more, which lint lists\n", refusals.size() - kMostShown);
  return text + "The verdicts below are on its text alone.\n\n";
}

/// The last line sums up, and must not read as a pass if the new version is refused.
std::vector<std::string> closing_lines(const ShownReview& review) {
  std::vector<std::string> lines = footer_of(review);
  if (!review.old_refusals.empty()) {
    const Grammar& old = review.versions.left->grammar();
    const Refusal& first = review.old_refusals.front();
    lines.insert(lines.begin(), fmt::format("{}: {}: {}.", refused(old, "old"),
                                            old.source().place(first.span), first.cause));
  }
  if (!review.new_refusals.empty())
    lines.back().insert(0, refused(review.versions.right->grammar(), "new") + "; as written, ");
  return lines;
}

/// What shows at the start rules, in their results and in their time.
std::string answer_text(const ShownReview& review) {
  std::string text = refusals_text(review) + joined(answer_of(review));
  for (const Fork& fork : review.time.added)
    text += time_news(fork, review.versions.right->grammar(), true);
  for (const Fork& fork : review.time.removed)
    text += time_news(fork, review.versions.left->grammar(), false);
  return text;
}

std::string review_as_text(const ShownReview& review) {
  std::string text = answer_text(review) + '\n';
  if (const std::string edits = joined(edits_of(review), "  "); !edits.empty())
    text += edits_heading(review) + '\n' + edits;
  if (const std::string others = joined(others_of(review), "  "); !others.empty())
    text += "Rules that were not edited\n" + others;
  return text + '\n' + absl::StrJoin(closing_lines(review), "\n") + '\n';
}

std::string review_as_markdown(const ShownReview& review) {
  std::vector<std::string> footer = closing_lines(review);
  std::string text = "### Grammar change: " + footer.back() + "\n\n" + fenced(answer_text(review));
  footer.pop_back();
  if (const std::string edits = joined(edits_of(review)); !edits.empty())
    text += "**" + edits_heading(review) + "**\n\n" + fenced(edits);
  if (const std::string others = joined(others_of(review)); !others.empty())
    text += "<details><summary>Rules that were not edited</summary>\n\n" + fenced(others) +
            "</details>\n";
  for (const std::string& line : footer) text += '\n' + line + '\n';
  return text;
}

std::string review_as_annotations(const ShownReview& review) {
  const Grammar& grammar = review.versions.right->grammar();
  std::string text;
  for (const Refusal& refusal : review.new_refusals)
    text += annotation("error", grammar.source(), refusal.span, "engine-refusal",
                       refused(grammar, "new") + ": " + refusal.cause);
  for (const Fork& fork : review.time.added) {
    std::string news = time_news(fork, grammar, true);
    news.pop_back();
    text += annotation("warning", grammar.source(), fork.place, "exponential-time", news);
  }
  for (const auto& section : {answer_of, edits_of, others_of}) {
    for (const auto& [change, lines, verdict] : section(review)) {
      const bool is_news = verdict == "different" || verdict == "unknown" || section == answer_of;
      if (!change->new_rule && section == answer_of)
        text += annotation("warning", {grammar.source().name(), lines.substr(0, lines.size() - 1)},
                           verdict);
      if (!change->new_rule || !is_news) continue;
      text += annotation(verdict == "different" && section != others_of ? "warning" : "notice",
                         grammar.source(), grammar[*change->new_rule].span, verdict,
                         lines.substr(0, lines.size() - 1));
    }
  }
  return text + absl::StrJoin(closing_lines(review), "\n") + '\n';
}

}  // namespace

std::string_view verdict_name(const RuleChange& change) {
  if (change.verdict) return name_of(*change.verdict);
  return change.new_rule ? "added" : "removed";
}

Output of_review(const ShownReview& review, Format format) {
  Output output{"", describe_deadline(review.deadline)};
  if (format == Format::json) {
    Json object = result_object();
    add_review(object, review);
    output.out = line_of(object);
  } else if (format == Format::text) {
    output.out = inert(review_as_text(review));
  } else {
    output.out = (format == Format::github ? review_as_annotations : review_as_markdown)(review);
  }
  return output;
}

}  // namespace lpeg::render
