#include "workspace/compare.h"

#include "engine/base/utf8.h"
#include "library/options.h"

namespace lpeg_verify {
namespace {

Comparison bare_comparison(const lpeg::Verdict& verdict, lpeg::Mode mode) {
  if (const auto* proof = std::get_if<lpeg::Equivalent>(&verdict))
    return {.verdict = Verdict::equivalent, .unchanged = proof->unchanged};
  if (const auto* unknown = std::get_if<lpeg::Unknown>(&verdict))
    return {.reason = unknown->reason};
  const auto& found = std::get<lpeg::Different>(verdict);
  return {.verdict = Verdict::different,
          .witness = bytes_of(found.witness, found.alphabet),
          .left = found.shown(found.left, mode),
          .right = found.shown(found.right, mode),
          .left_tree = found.trees ? tree_of(found.trees->left) : std::nullopt,
          .right_tree = found.trees ? tree_of(found.trees->right) : std::nullopt};
}

Comparison comparison_of(const lpeg::Verdict& verdict, lpeg::Mode mode, const lpeg::Grammar& left,
                         const lpeg::Grammar& right) {
  Comparison comparison = bare_comparison(verdict, mode);
  comparison.engine = engine_names(left, right);
  comparison.assumes = assumptions_of(verdict);
  return comparison;
}

RuleChange change_of(const lpeg::RuleChange& change, const lpeg::Review& review) {
  const auto converted =
      [&](const std::optional<lpeg::Verdict>& verdict) -> std::optional<Comparison> {
    if (!verdict) return std::nullopt;
    return comparison_of(*verdict, review.options.mode, review.versions.left->grammar(),
                         review.versions.right->grammar());
  };
  RuleChange rule{.name = change.name,
                  .in_old = change.old_rule.has_value(),
                  .in_new = change.new_rule.has_value(),
                  .edited = change.edited,
                  .start = change.is_start,
                  .text = converted(change.verdict),
                  .tree = converted(change.tree),
                  .other_name = change.other_name,
                  .cause = change.cause};
  if (change.whole_input)
    rule.whole_input = bytes_of(change.whole_input->witness, change.whole_input->alphabet);
  if (change.moved_start) {
    rule.old_start = change.moved_start->old_name;
    rule.against_old_start =
        converted(review.options.trees ? change.start_tree() : change.start_verdict());
  }
  return rule;
}

lpeg::EquivOptions equiv_options(const Options& options) {
  return {.assume_pure = options.assume_pure, .trees = options.mode == Mode::tree};
}

}  // namespace

Comparison compare(const std::string& left, const std::string& right, const Options& options) {
  try {
    return with_public_errors([&] {
      Project project(options);
      project.workspace.is_mode_given = true;
      const lpeg::Judgement found = equiv(project.workspace, left, right, equiv_options(options));
      return comparison_of(found.verdict, found.options.mode, found.rules[0].grammar(),
                           found.rules[1].grammar());
    });
  } catch (const LimitError& limit) {
    return {.reason = limit.what()};
  }
}

Diff diff(const std::string& old_grammar, const std::string& new_grammar, const Options& options) {
  try {
    return with_public_errors([&] {
      Project project(options);
      project.workspace.is_mode_given = true;
      const lpeg::Review review =
          lpeg::diff(project.workspace, old_grammar, new_grammar, equiv_options(options));
      Diff result{.removed_entries = review.removed_entries,
                  .cut_short = review.deadline.value_or("")};
      if (review.status() == lpeg::Status::success) result.verdict = Verdict::equivalent;
      if (review.status() == lpeg::Status::finding) result.verdict = Verdict::different;
      for (const lpeg::Refusal& refusal : review.new_refusals)
        result.refusals.push_back(review.versions.right->grammar().source().place(refusal.span) +
                                  ": " + refusal.cause);
      for (const lpeg::RuleChange& change : review.changes)
        result.rules.push_back(change_of(change, review));
      return result;
    });
  } catch (const LimitError& limit) {
    return {.cut_short = limit.what()};
  }
}

}  // namespace lpeg_verify
