#include "cli/review.h"

#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>

#include "cli/output.h"
#include "cli/paragraphs.h"

namespace lpeg::cli {
namespace {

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
