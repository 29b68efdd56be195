#include "workspace/check.h"

#include <fmt/format.h>

#include <algorithm>

#include "engine/grammar/entries.h"
#include "workspace/discovery.h"
#include "workspace/history.h"

namespace lpeg {
namespace {

bool is_same_grammar(const Grammar& left, const Grammar& right) {
  const auto is_same_part = [&](const SourcePart& a, const SourcePart& b) {
    return left.source().as_saved(a.span) == right.source().as_saved(b.span) &&
           std::tie(a.is_module, a.follows_directly, a.imports) ==
               std::tie(b.is_module, b.follows_directly, b.imports);
  };
  return left.traits().engine == right.traits().engine &&
         std::ranges::equal(left.source().parts(), right.source().parts(), is_same_part);
}

Workspace without_more_files(Workspace workspace) {
  workspace.load.with.clear();
  return workspace;
}

class Check {
 public:
  Check(const Workspace& workspace, const CheckRequest& request)
      : given_(workspace), request_(request), linter_(without_more_files(workspace)) {}

  CheckOutcome run() && {
    const Discovered found = discover(given_, request_.files, !request_.is_lint_only);
    const std::vector<Target>& targets = found.targets;
    outcome_.excluded = found.excluded;
    // Without a base, nothing else is begun.
    for (const Target& target : targets) history_of(target);
    std::vector<Opened> grammars =
        given_.within_limits([&](Budget& budget) { return linter_.open(targets, budget); });
    for (const Opened& grammar : grammars) lint(grammar);
    for (Opened& grammar : grammars) {
      CheckedGrammar checked{grammar.target.settings.path};
      if (!grammar.owner->errors().empty()) {
        checked.past = Past::new_ill_formed;
        outcome_.grammars.push_back(std::move(checked));
        continue;
      }
      given_.within_limits([&](Budget& budget) {
        grammar = linter_.refreshed(grammar, budget);
        compare(grammar, checked, budget);
      });
      hold_to_specification(grammar, checked);
      outcome_.grammars.push_back(std::move(checked));
    }
    if (!request_.is_lint_only && linter_.outcome().errors.empty())
      compare_other_parsers(targets, grammars);
    for (const auto& [key, history] : histories_) {
      if (!history) continue;
      if (std::ranges::count(outcome_.bases, history->base()) == 0)
        outcome_.bases.push_back(history->base());
      std::ranges::copy(history->deleted(), std::back_inserter(outcome_.deleted));
      std::ranges::copy(history->dropped(), std::back_inserter(outcome_.dropped));
    }
    outcome_.lint = std::move(linter_.outcome());
    return std::move(outcome_);
  }

 private:
  /// A crate may derive several parsers from one file. They are shown only if they have news.
  void compare_other_parsers(const std::vector<Target>& targets, std::span<const Opened> done) {
    std::set<std::pair<Text, std::string>> seen;
    for (const Opened& grammar : done)
      seen.emplace(grammar.owner->source().text(), grammar.target.parser);
    Workspace quiet = linter_.workspace();
    quiet.load.note = nullptr;
    for (const Target& target : targets) {
      for (const Target& parser : parsers_of(target, quiet.files())) {
        CheckedGrammar checked{fmt::format("{} ({})", target.settings.path, parser.parser)};
        given_.within_limits([&](Budget& budget) {
          try {
            const Opened now = quiet.open(parser, budget);
            if (seen.emplace(now.owner->source().text(), parser.parser).second)
              compare(now, checked, budget);
          } catch (const InputError& error) {
            checked = {.file = checked.file,
                       .past = Past::new_ill_formed,
                       .error = error,
                       .status = Status::bad_input};
          }
        });
        const auto is_alike = [&](const CheckedGrammar& other) {
          return checked.review && other.review &&
                 is_same_grammar(checked.review->versions.left->grammar(),
                                 other.review->versions.left->grammar()) &&
                 is_same_grammar(checked.review->versions.right->grammar(),
                                 other.review->versions.right->grammar());
        };
        if (checked.past > Past::unchanged && std::ranges::none_of(outcome_.grammars, is_alike))
          outcome_.grammars.push_back(std::move(checked));
      }
    }
  }

  /// Null if there is no earlier commit.
  History* history_of(const Target& target) {
    if (request_.is_lint_only) return nullptr;
    return history_at(top_of(target),
                      request_.base.empty() ? target.settings.policy.base : request_.base, target);
  }

  History* history_at(const std::string& top, const std::string& asked, const Target& target) {
    const auto [known, is_new] = histories_.try_emplace({top, asked});
    if (!is_new) return known->second.get();
    // Git's variables, as in a hook, speak of the repository of the working directory.
    const std::string own_top = top_of_repository(disk().real_path(given_.folder), disk());
    const bool is_own = top == own_top;
    const std::optional<Repository> repository =
        is_own || !top.empty() ? Repository::around(is_own ? given_.folder : top) : std::nullopt;
    if (!repository && !asked.empty())
      fail_on(target.settings.path,
              fmt::format("it is in no repository of git, so it cannot be compared with {}. {}",
                          displayable(asked), kOrLintOnly));
    if (!repository) return nullptr;
    in_repository_.insert(top);
    // A submodule is compared with the commit that the base of the repository around it names.
    const History* outer =
        !own_top.empty() && top.starts_with(own_top + '/')
            ? history_at(top_of_repository(std::filesystem::path(top).parent_path(), disk()), asked,
                         target)
            : nullptr;
    std::string base =
        outer != nullptr ? outer->revision().submodule_at(top).value_or(asked) : asked;
    if (base.empty()) base = repository->usual_base();
    const std::optional<std::string> commit = repository->commit_of(base);
    // Before the first commit, every grammar is new.
    if (!commit && (base != "HEAD" || !repository->demand({"rev-list", "-n1", "--all"}).empty()))
      fail_usage(fmt::format("there is no commit '{}'; fetch it, or name another with --base. {}",
                             displayable(base), kOrLintOnly));
    if (commit) known->second = std::make_unique<History>(given_, *repository, base, *commit);
    return known->second.get();
  }

  /// Of the repository that its path leads through, or else that it leads to.
  static std::string top_of(const Target& target) {
    const std::string& path = target.settings.path;
    const std::string top =
        top_of_repository(std::filesystem::absolute(path).lexically_normal().parent_path(), disk());
    return top.empty() ? top_of_repository(disk().real_path(path), disk()) : top;
  }

  bool assumes_pure(const Opened& grammar) const {
    return request_.assume_pure || grammar.target.settings.policy.assume_pure;
  }

  void lint(const Opened& grammar) {
    const Policy& policy = grammar.target.settings.policy;
    LintRequest request{{.assume_pure = assumes_pure(grammar)}, request_.fixing, request_.wanted};
    policy.levels.apply_to(request.options);
    if (!policy.baseline.empty()) request.baseline = Baseline(policy.baseline, policy.folder);
    given_.within_limits([&](Budget& budget) { linter_.run({&grammar, 1}, request, budget); });
  }

  void compare(const Opened& now, CheckedGrammar& checked, Budget& budget) {
    if (request_.is_lint_only) return;
    checked.past = in_repository_.contains(top_of(now.target)) ? Past::added : Past::no_repository;
    History* history = history_of(now.target);
    const std::optional<std::string> path =
        history != nullptr ? history->earlier_path(now, budget) : std::nullopt;
    if (!path) return;
    checked.base = history->base();
    checked.base_file = history->revision().from_top(*path);
    const MayChange allowed = request_.may_change.value_or(now.target.settings.policy.may_change);
    try {
      checked.past = Past::old_unreadable;
      const auto [before, after] = history->versions_of(*path, now, linter_.workspace(), budget);
      checked.borrowed = history->borrowed_by(before);
      checked.past = Past::unchanged;
      if (!before.named && is_same_grammar(before.grammar(), after.grammar())) return;
      checked.past = Past::old_ill_formed;
      require_well_formed(before, after.starts);
      checked.past = Past::new_ill_formed;
      const bool trees = allowed == MayChange::nothing && !is_specification(*now.owner);
      checked.review =
          diff(given_, before, after, {.assume_pure = assumes_pure(now), .trees = trees}, budget);
      checked.past = Past::compared;
      checked.status =
          checked.review->removed_entries.empty() ? checked.review->status() : Status::finding;
    } catch (const InputError& error) {
      checked.error = error;
      if (checked.past == Past::old_unreadable) checked.status = Status::bad_input;
    }
    if (allowed == MayChange::language) checked.status = Status::success;
    if (checked.past == Past::new_ill_formed || checked.is_refused())
      checked.status = Status::finding;
  }

  void hold_to_specification(const Opened& grammar, CheckedGrammar& checked) const {
    checked.specification = grammar.target.settings.policy.specification;
    if (checked.specification.empty()) return;
    const std::vector<RuleId> named = rules_named(grammar.grammar(), grammar.starts);
    const RuleId start = named.empty() ? start_rules(*grammar.owner).front() : named.front();
    if (!is_well_formed(grammar.owner->class_of(start))) return;
    Workspace both = linter_.workspace();
    both.load.mode = Mode::full;
    both.load.note = nullptr;
    both.uses_settings = false;
    both.starts.clear();
    Target own = grammar.target;
    own.rule_suffix = ':' + grammar.grammar()[start].name;
    // --dialect is not for the specification.
    if (both.load.dialect.dialect != nullptr)
      own.settings.dialect = std::exchange(both.load.dialect, {});
    checked.against_specification =
        equiv(both, {both.targets_of(checked.specification).front(), own},
              {.assume_pure = assumes_pure(grammar)});
  }

  const Workspace& given_;
  const CheckRequest& request_;
  Linter linter_;
  std::map<std::pair<std::string, std::string>, std::unique_ptr<History>>
      histories_;  // By top and base.
  std::set<std::string> in_repository_;
  CheckOutcome outcome_;
};

}  // namespace

Status CheckOutcome::status() const {
  Status worst = lint.status();
  for (const CheckedGrammar& grammar : grammars) {
    worst = worse_of(worst, grammar.status);
    if (grammar.breaks_specification()) worst = worse_of(worst, Status::finding);
  }
  return worst;
}

CheckOutcome check(const Workspace& workspace, const CheckRequest& request) {
  return Check(workspace, request).run();
}

}  // namespace lpeg
