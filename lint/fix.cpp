#include "lint/fix.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "engine/grammar/entries.h"
#include "inputs/parses.h"
#include "lint/losses.h"
#include "proofs/diff/diff.h"
#include "proofs/verdict/replay.h"

namespace lpeg {
namespace {

std::multiset<TextView> comments_of(const Draft& draft) {
  std::multiset<TextView> texts;
  for (const auto& [span, token] : draft.comments) texts.insert(draft.source->text(span));
  return texts;
}

bool overlap(const std::vector<Edit>& left, const std::vector<Edit>& right) {
  return std::ranges::any_of(left, [&](const Edit& a) {
    return std::ranges::any_of(right, [&](const Edit& b) {
      return a.span.begin == b.span.begin ||
             (a.span.begin < b.span.end && b.span.begin < a.span.end);
    });
  });
}

/// Null if the edits overlap, or the result does not read back with all the comments.
DocumentPtr with_edits(const Document& document, std::vector<Edit> edits) {
  const Draft& draft = document.syntax();
  std::ranges::sort(edits);
  if (std::ranges::adjacent_find(edits, [](const Edit& a, const Edit& b) {
        return b.span.begin < a.span.end;
      }) != edits.end())
    return nullptr;
  try {
    Draft edited =
        read_like(document.grammar(),
                  std::make_shared<const Source>(document.source().edited(std::move(edits))));
    if (comments_of(edited) != comments_of(draft) ||
        (draft.is_complete() && !edited.is_complete()) || is_newly_refused(draft, edited))
      return nullptr;
    edited.oldest_engine = draft.oldest_engine;
    return std::make_shared<const Document>(std::move(edited));
  } catch (const InputError&) {
    return nullptr;
  }
}

/// The same options, for a version of the grammar whose rules may have other ids.
LintOptions carried_over(LintOptions options, const Grammar& from, const Grammar& to) {
  if (options.only) options.only = to.find(from[*options.only].name);
  for (RuleId& start : options.starts) start = to.find(from[start].name).value();
  return options;
}

struct AllRules {
  bool has_same_trees = true;
  std::vector<RuleChange> changes{};
};

AllRules compare_all(const Versions& versions, const LintOptions& options, Budget& budget) {
  const EquivOptions how{.check_certificate = options.check_certificates,
                         .searches_by_length = false,
                         .assume_pure = options.assume_pure,
                         .trees = true};
  AllRules result{.changes = compare_versions(versions, {}, how, budget)};
  const auto is_proof = [](const std::optional<Verdict>& verdict) {
    return verdict && std::holds_alternative<Equivalent>(*verdict);
  };
  for (const RuleChange& change : result.changes) {
    result.has_same_trees =
        result.has_same_trees && is_proof(change.verdict) && is_proof(change.tree);
  }
  return result;
}

/// What a set of edits is promised to keep.
enum class Keeps : std::uint8_t { trees, accepted_inputs, nothing };

Keeps promise_of(const Fix& fix) {
  if (fix.is_safe()) return Keeps::trees;
  return fix.rejected_input ? Keeps::nothing : Keeps::accepted_inputs;
}

/// Null if the edits break the promise, or the grammar.
DocumentPtr edited_keeping(Keeps promise, const DocumentPtr& document,
                           const std::vector<RuleId>& entries, std::vector<Edit> edits,
                           const LintOptions& options, Budget& budget) {
  DocumentPtr edited = with_edits(*document, std::move(edits));
  if (!edited || promise == Keeps::nothing) return edited;
  const bool holds = promise == Keeps::trees
                         ? compare_all({document, edited}, options, budget).has_same_trees
                         : !Losses(document, entries, {}, budget).after(edited, budget);
  return holds ? edited : nullptr;
}

/// The sharers of `file` with its edits. Nothing if those break the promise for one of them.
std::optional<std::vector<Sharer>> edited_sharers(Keeps promise, const LintedFile& file,
                                                  const std::vector<Edit>& edits,
                                                  const LintOptions& options, Budget& budget) {
  const Source& source = file.grammar->source();
  std::vector<Sharer> sharers = file.sharers;
  for (Sharer& sharer : sharers) {
    std::vector<Edit> shared;
    for (const Edit& edit : edits) {
      const SourcePart& part = source.part_at(edit.span.begin);
      const auto other = sharer.parts.find(static_cast<std::size_t>(&part - source.parts().data()));
      if (other == sharer.parts.end()) continue;
      if (!sharer.grammar) return std::nullopt;
      const std::uint32_t shift =
          sharer.grammar->source().parts()[other->second].span.begin - part.span.begin;
      shared.push_back({{edit.span.begin + shift, edit.span.end + shift}, edit.text});
    }
    if (shared.empty()) continue;
    std::vector<RuleId> entries =
        sharer.starts.empty() ? start_rules(*sharer.grammar) : std::vector<RuleId>();
    for (const std::string& name : sharer.starts)
      entries.push_back(sharer.grammar->grammar().find(name).value());
    sharer.grammar =
        edited_keeping(promise, sharer.grammar, entries, std::move(shared), options, budget);
    if (!sharer.grammar) return std::nullopt;
  }
  return sharers;
}

class FixSearch {
 public:
  FixSearch(const LintedFile& file, const Finding& finding, Losses& losses,
            const LintOptions& options, Budget& budget)
      : file_(file),
        owner_(file.grammar),
        grammar_(owner_->grammar()),
        finding_(finding),
        losses_(losses),
        options_(options),
        budget_(budget) {}

  std::optional<Fix> run() {
    for (const Proposal& proposal : finding_.propose(*owner_, finding_)) {
      const DocumentPtr edited = with_edits(*owner_, proposal.edits);
      if (!edited) continue;
      Fix fix{proposal.title, proposal.edits};
      const Versions versions{owner_, edited};
      const bool may_reject = proposal.aim == Proposal::Aim::less_text;
      const bool does_its_job = may_reject || proposal.aim == Proposal::Aim::no_harm
                                    ? ends_harm(versions, may_reject, fix) && mends(edited)
                                    : mends(edited) && meets_aim(versions, proposal.aim, fix);
      if (!does_its_job || (proposal.aim == Proposal::Aim::same_trees && may_hide_harm())) continue;
      if (!fix.is_safe()) note_loss(edited, fix);
      if ((may_reject || !fix.rejected_input) &&
          edited_sharers(std::min(promise_of(fix), Keeps::accepted_inputs), file_, fix.edits,
                         options_, budget_))
        return fix;
    }
    return std::nullopt;
  }

 private:
  const std::string& rule_name() const { return grammar_[finding_.rule].name; }

  /// In the rule: the findings of this code, and the warnings of others.
  std::vector<Finding> findings_in(const DocumentPtr& version, bool assume_pure) const {
    LintOptions options = carried_over(options_, grammar_, version->grammar());
    options.only =
        version->grammar().find(rule_name()).value_or(origin_of(grammar_, finding_.rule));
    options.is_only_alone = true;
    options.backtracking = false;
    options.assume_pure = assume_pure;
    for (const CodeInfo& info : lint_codes()) {
      if (info.code != finding_.code && info.severity == Severity::note)
        options.allowed.insert(info.code);
    }
    Budget own = budget_.without_step_limit();
    LintReport report = lint(version, options, own);
    if (!report.limit.empty()) throw LimitError(report.limit);
    return std::move(report.findings);
  }

  /// Whether the finding would be harmful if predicates let the input through.
  bool may_hide_harm() const {
    return grammar_.has_operations() && !options_.assume_pure &&
           std::ranges::any_of(
               findings_in(owner_, /*assume_pure=*/true),
               [&](const Finding& other) { return other.span == finding_.span && other.harm; });
  }

  static std::multiset<TextView> dead_among(const std::vector<Finding>& findings,
                                            const Document& version) {
    std::multiset<TextView> texts;
    for (const Finding& finding : findings) {
      if (finding.code == LintCode::dead_alternative)
        texts.insert(version.source().text(finding.span));
    }
    return texts;
  }

  bool mends(const DocumentPtr& edited) {
    if (finding_.pump &&
        factor_on(*as_timed(edited), *finding_.pump, budget_).value_or(finding_.pump->factor) >=
            finding_.pump->factor)
      return false;
    if (!before_) before_ = findings_in(owner_, options_.assume_pure);
    const std::vector<Finding> after = findings_in(edited, options_.assume_pure);
    const auto same = [&](const std::vector<Finding>& all) {
      return std::ranges::count(all, finding_.code, &Finding::code);
    };
    // No fix may kill an alternative, however many others it brings to life.
    return same(after) < same(*before_) &&
           std::ssize(after) - same(after) <= std::ssize(*before_) - same(*before_) &&
           (finding_.code != LintCode::dead_alternative ||
            std::ranges::includes(dead_among(*before_, *owner_), dead_among(after, *edited)));
  }

  void note_loss(const DocumentPtr& edited, Fix& fix) const {
    if (fix.rejected_input) return;
    const std::optional<EntryInput> lost = losses_.after(edited, budget_);
    if (lost) fix.rejected_input = lost->input;
    fix.change += lost ? fmt::format("; '{}' newly rejects {}", grammar_[lost->entry].name,
                                     quote(lost->input, grammar_.alphabet()))
                       : "; no input was found that is newly rejected";
  }

  static std::string outcome(Consumed consumed, const Text& input, Alphabet alphabet) {
    if (!consumed) return "failed";
    return *consumed == input.size()
               ? "matched all of it"
               : "stopped after " + quote(input.substr(0, *consumed), alphabet);
  }

  void note_change(const std::string& rule, const Different& different, Fix& fix) const {
    const Text& input = different.witness;
    const std::string shown = quote(input, different.alphabet);
    fix.changed_input = input;
    if (different.left == different.right) {
      fix.change = fmt::format("'{}' builds a different tree for {}", rule, shown);
    } else {
      const std::string now = !different.right                  ? "rejects"
                              : different.right == input.size() ? "accepts"
                                                                : "matches a different part of";
      fix.change = fmt::format("'{}' {} {}, where before it {}", rule, now, shown,
                               outcome(different.left, input, different.alphabet));
    }
  }

  bool ends_harm(const Versions& versions, bool may_reject, Fix& fix) const {
    const Harm& harm = *finding_.harm;
    const Operand before{versions.left, grammar_.find(harm.entry).value()};
    const Operand after{versions.right, versions.right->grammar().find(harm.entry).value()};
    if (!can_be_tried(*after.owner, after.rule)) return false;
    const auto run = [&](const Operand& rule) {
      return try_expr(rule.grammar(), rule.grammar().body_of(rule.rule), harm.input, budget_);
    };
    const Parse old_run = run(before);
    const Parse new_run = run(after);
    if (!old_run.has_result || !new_run.has_result) return false;
    std::optional<Different> different =
        Different{harm.input, grammar_.alphabet(), old_run.consumed, new_run.consumed};
    if (old_run.consumed == new_run.consumed) {
      const Operand left = before.with_marks();
      const Operand right = after.with_marks();
      if (!is_modelled(std::max(left.rule_class(), right.rule_class()))) return false;
      different = try_input(left, right, harm.input, Mode::consume, budget_);
    }
    if (different) note_change(harm.entry, *different, fix);
    // Where the engine takes a prefix, that is what a test for the end rejects.
    if (old_run.is_whole ? !new_run.is_whole : may_reject && old_run.consumed && !new_run.consumed)
      fix.rejected_input = harm.input;
    return different.has_value();
  }

  bool meets_aim(const Versions& versions, Proposal::Aim aim, Fix& fix) const {
    const AllRules compared = compare_all(versions, options_, budget_);
    if (compared.has_same_trees) return aim != Proposal::Aim::more_text;
    const auto own = std::ranges::find(compared.changes, rule_name(), &RuleChange::name);
    if (aim == Proposal::Aim::same_trees || own == compared.changes.end()) return false;
    if (aim == Proposal::Aim::more_text) {
      const auto* found = std::get_if<Different>(&own->verdict.value());
      if (found != nullptr) note_change(rule_name(), *found, fix);
      return found != nullptr && found->right > found->left;
    }
    // It is offered with a tree that it changes, unless an entry rule is known to accept otherwise.
    if (std::ranges::any_of(compared.changes, [](const RuleChange& change) {
          return change.whole_input.has_value();
        }))
      return false;
    const auto* found = own->tree ? std::get_if<Different>(&*own->tree) : nullptr;
    if (found != nullptr) note_change(rule_name(), *found, fix);
    return found != nullptr;
  }

  const LintedFile& file_;
  const DocumentPtr& owner_;
  const Grammar& grammar_;
  const Finding& finding_;
  Losses& losses_;
  const LintOptions& options_;
  Budget& budget_;
  std::optional<std::vector<Finding>> before_;
};

/// As many of the fixes as do not touch each other, and at most `most`. They all make the same
/// promise, so that their sum can be held to it too. Safe ones go first.
LintedFile next_round(const LintedFile& file, Fixes wanted, std::size_t most) {
  LintedFile round{file.grammar, {.entries = file.report.entries}, {}, file.sharers};
  for (const Keeps promise : {Keeps::trees, Keeps::accepted_inputs, Keeps::nothing}) {
    for (std::size_t i = 0; i < file.fixes.size() && round.fixes.size() < most; ++i) {
      const std::optional<Fix>& fix = file.fixes[i];
      const auto touches = [&](const std::optional<Fix>& other) {
        return overlap(fix->edits, other->edits);
      };
      if (!fix || promise_of(*fix) != promise || std::ranges::any_of(round.fixes, touches))
        continue;
      round.report.findings.push_back(file.report.findings[i]);
      round.fixes.push_back(fix);
    }
    if (!round.fixes.empty() || wanted == Fixes::safe) break;
  }
  return round;
}

/// Without findings. Nothing if together the fixes do not keep what each does.
std::optional<LintedFile> after_round(const LintedFile& round, const LintOptions& options,
                                      Budget& budget) {
  std::vector<Edit> edits;
  for (const std::optional<Fix>& fix : round.fixes)
    edits.insert(edits.end(), fix->edits.begin(), fix->edits.end());
  const Keeps to_check =
      round.fixes.size() == 1 ? Keeps::nothing : promise_of(*round.fixes.front());
  std::optional<LintedFile> result;
  Budget own = budget.without_step_limit();
  limit_met([&] {
    const DocumentPtr edited =
        edited_keeping(to_check, round.grammar, round.report.entries, edits, options, own);
    const auto sharers =
        edited ? edited_sharers(to_check, round, edits, options, own) : std::nullopt;
    if (sharers) result = {edited, {}, {}, *sharers};
  });
  return result;
}

}  // namespace

void find_fixes(LintedFile& file, const LintOptions& options, Budget& budget) {
  const std::vector<Finding>& findings = file.report.findings;
  file.fixes.assign(findings.size(), std::nullopt);
  const bool is_in_file = !file.grammar->grammar().traits().engine.dialect.empty();
  if (!is_in_file || !file.grammar->errors().empty()) return;
  Budget own = budget.without_step_limit();
  Losses losses(file.grammar, file.report.entries, findings, own);
  file.fixes = in_parallel(findings.size(), own, 1, [&](std::size_t i, Budget& share) {
    constexpr double kPartOfOne = 0.1;
    std::optional<Fix> fix;
    Budget part = share.without_step_limit().share(kPartOfOne);
    limit_met([&] {
      part.check();
      if (findings[i].propose) fix = FixSearch(file, findings[i], losses, options, part).run();
    });
    return fix;
  });
}

Mended apply_fixes(LintedFile file, Fixes wanted, const LintOptions& options, Budget& budget) {
  constexpr std::size_t kMostRounds = 100;
  Mended mended{{}, std::move(file)};
  const DocumentPtr first = mended.result.grammar;
  std::set<TextView> seen{first->grammar().source().text()};
  while (mended.rounds.size() < kMostRounds) {
    LintedFile round = next_round(mended.result, wanted, mended.result.fixes.size());
    if (round.fixes.empty()) break;
    std::optional<LintedFile> edited = after_round(round, options, budget);
    if (!edited)
      edited = after_round(round = next_round(mended.result, wanted, 1), options, budget);
    // Two fixes may undo each other.
    if (!edited || !seen.insert(edited->grammar->source().text()).second) break;
    mended.rounds.push_back(std::move(round));
    const LintOptions next = carried_over(options, first->grammar(), edited->grammar->grammar());
    Budget own = budget.without_step_limit();
    mended.result = std::move(*edited);
    mended.result.report = lint(mended.result.grammar, next, own);
    find_fixes(mended.result, next, budget);
  }
  return mended;
}

}  // namespace lpeg
