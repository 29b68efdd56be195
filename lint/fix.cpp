#include "lint/fix.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "engine/base/parallel.h"
#include "engine/grammar/entries.h"
#include "inputs/parses.h"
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

class FixSearch {
 public:
  FixSearch(const DocumentPtr& owner, const Finding& finding, const LintOptions& options,
            Budget& budget)
      : owner_(owner),
        grammar_(owner->grammar()),
        finding_(finding),
        options_(options),
        budget_(budget) {}

  std::optional<Fix> run() {
    for (const Proposal& proposal : finding_.propose(*owner_, finding_)) {
      const DocumentPtr edited = with_edits(*owner_, proposal.edits);
      if (!edited) continue;
      Fix fix{proposal.title, proposal.edits};
      const Versions versions{owner_, edited};
      if (proposal.aim == Proposal::Aim::no_harm
              ? ends_harm(versions, fix) && mends(edited)
              : mends(edited) && meets_aim(versions, proposal.aim, fix))
        return fix;
    }
    return std::nullopt;
  }

 private:
  const std::string& rule_name() const { return grammar_[finding_.rule].name; }

  /// In the rule: the findings of this code, and the warnings of others.
  std::pair<std::size_t, std::size_t> count_in(const DocumentPtr& version) const {
    LintOptions options = carried_over(options_, grammar_, version->grammar());
    options.only =
        version->grammar().find(rule_name()).value_or(origin_of(grammar_, finding_.rule));
    options.is_only_alone = true;
    options.backtracking = false;
    for (const CodeInfo& info : lint_codes()) {
      if (info.code != finding_.code && info.severity == Severity::note)
        options.allowed.insert(info.code);
    }
    Budget own = budget_.without_step_limit();
    const LintReport report = lint(version, options, own);
    if (!report.limit.empty()) throw LimitError(report.limit);
    const auto same = static_cast<std::size_t>(
        std::ranges::count(report.findings, finding_.code, &Finding::code));
    // An alternative that a fix makes redundant is removed in the next round.
    const auto others = std::ranges::count_if(report.findings, [&](const Finding& other) {
      return other.code != finding_.code &&
             (other.code != LintCode::dead_alternative || other.harm);
    });
    return {same, static_cast<std::size_t>(others)};
  }

  bool mends(const DocumentPtr& edited) {
    if (finding_.pump &&
        factor_on(*as_timed(edited), *finding_.pump, budget_).value_or(finding_.pump->factor) >=
            finding_.pump->factor)
      return false;
    if (!before_) before_ = count_in(owner_);
    const auto [same, others] = count_in(edited);
    return same < before_->first && others <= before_->second;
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

  bool ends_harm(const Versions& versions, Fix& fix) const {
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

  const DocumentPtr& owner_;
  const Grammar& grammar_;
  const Finding& finding_;
  const LintOptions& options_;
  Budget& budget_;
  std::optional<std::pair<std::size_t, std::size_t>> before_;
};

/// As many of the fixes as do not touch each other, and at most `most`. Safe ones go first and by
/// themselves, so that their sum can be proved too.
LintedFile next_round(const LintedFile& file, Fixes wanted, std::size_t most) {
  LintedFile round{file.grammar, {}};
  for (const bool safe : {true, false}) {
    for (std::size_t i = 0; i < file.fixes.size() && round.fixes.size() < most; ++i) {
      const std::optional<Fix>& fix = file.fixes[i];
      const auto touches = [&](const std::optional<Fix>& other) {
        return overlap(fix->edits, other->edits);
      };
      if (!fix || fix->is_safe() != safe || std::ranges::any_of(round.fixes, touches)) continue;
      round.report.findings.push_back(file.report.findings[i]);
      round.fixes.push_back(fix);
    }
    if (!round.fixes.empty() || wanted == Fixes::safe) break;
  }
  return round;
}

/// Null if together they do not hold what each does.
DocumentPtr after_round(const LintedFile& round, const LintOptions& options, Budget& budget) {
  std::vector<Edit> edits;
  for (const std::optional<Fix>& fix : round.fixes)
    edits.insert(edits.end(), fix->edits.begin(), fix->edits.end());
  DocumentPtr edited = with_edits(*round.grammar, std::move(edits));
  if (!edited || round.fixes.size() == 1 || !round.fixes.front()->is_safe()) return edited;
  bool is_proved = false;
  Budget own = budget.without_step_limit();
  limit_met([&] { is_proved = compare_all({round.grammar, edited}, options, own).has_same_trees; });
  return is_proved ? edited : nullptr;
}

}  // namespace

void find_fixes(LintedFile& file, const LintOptions& options, Budget& budget) {
  const std::vector<Finding>& findings = file.report.findings;
  file.fixes.assign(findings.size(), std::nullopt);
  const bool is_in_file = !file.grammar->grammar().traits().engine.dialect.empty();
  if (!is_in_file || !file.grammar->errors().empty()) return;
  Budget own = budget.without_step_limit();
  file.fixes = in_parallel(findings.size(), own, 1, [&](std::size_t i, Budget& share) {
    constexpr double kPartOfOne = 0.1;
    std::optional<Fix> fix;
    Budget part = share.without_step_limit().share(kPartOfOne);
    limit_met([&] {
      part.check();
      if (findings[i].propose) fix = FixSearch(file.grammar, findings[i], options, part).run();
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
    DocumentPtr edited = after_round(round, options, budget);
    if (!edited)
      edited = after_round(round = next_round(mended.result, wanted, 1), options, budget);
    // Two fixes may undo each other.
    if (!edited || !seen.insert(edited->grammar().source().text()).second) break;
    mended.rounds.push_back(std::move(round));
    const LintOptions next = carried_over(options, first->grammar(), edited->grammar());
    Budget own = budget.without_step_limit();
    mended.result = {edited, lint(edited, next, own)};
    find_fixes(mended.result, next, budget);
  }
  return mended;
}

}  // namespace lpeg
