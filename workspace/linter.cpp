#include "workspace/linter.h"

#include <algorithm>

#include "engine/base/parallel.h"
#include "workspace/sharers.h"

namespace lpeg {
namespace {

LintOptions options_for(const Opened& grammar, const LintRequest& request) {
  LintOptions options = request.options;
  options.only = grammar.named;
  options.starts = rules_named(grammar.grammar(), grammar.starts);
  return options;
}

/// A fault of our own in one grammar leaves the findings of the others.
void isolated(LintedFile& file, const std::function<void()>& work) {
  try {
    work();
  } catch (const std::logic_error& error) {
    file = {file.grammar, {.failure = error.what()}};
  }
}

/// Each grammar has all the steps, so that its findings do not depend on the others.
void lint_one(LintedFile& file, const LintOptions& options, Fixing fixing, const Budget& budget,
              const Progress& progress) {
  Budget own = budget.without_step_limit();
  isolated(file, [&] {
    file.report = lint(file.grammar, options, own, progress);
    if (fixing != Fixing::none) find_fixes(file, options, own);
  });
}

/// Equal for two ways to name one grammar, as each of the files that a crate joins does.
std::set<std::string> identity_of(const Opened& opened, const FileSystem& files) {
  const GrammarSettings& settings = opened.target.settings;
  std::set<std::string> marks{"rule " + opened.target.rule_suffix};
  if (settings.source) {
    marks.insert(files.real_path(settings.source->name()) + ':' + std::to_string(settings.entry));
    return marks;
  }
  marks.insert("first " + (opened.target.given.empty()
                               ? settings.path
                               : shown_path(opened.grammar().source().parts().front().name)));
  for (const SourcePart& part : opened.grammar().source().parts())
    marks.insert(shown_path(part.name));
  return marks;
}

}  // namespace

Linter::Linter(const Workspace& workspace) : fixed_(workspace.files()), workspace_(workspace) {
  workspace_.load.files = &fixed_;
}

std::vector<Opened> Linter::open(const std::vector<Target>& targets, const Budget& budget) {
  std::vector<Opened> grammars;
  std::set<std::set<std::string>> seen;
  Workspace lenient = workspace_;
  lenient.load.recovers = true;
  for (const Target& target : targets) {
    try {
      Budget own = budget.without_step_limit();
      Opened opened = lenient.open(target, own);
      if (!seen.insert(identity_of(opened, fixed_)).second) continue;
      std::ranges::copy(opened.owner->errors(), std::back_inserter(outcome_.errors));
      grammars.push_back(std::move(opened));
    } catch (const InputError& error) {
      outcome_.errors.push_back(error.problem().file.empty()
                                    ? InputError(Problem{target.operand(), error.problem().cause})
                                    : error);
    }
  }
  if (outcome_.errors.empty()) workspace_.require_starts(grammars);
  return grammars;
}

LintedFile Linter::prepared(const Opened& grammar, const LintRequest& request,
                            Budget& budget) const {
  LintedFile file{grammar.owner, {}};
  if (request.fixing != Fixing::none) file.sharers = sharers_of(grammar, workspace_, budget);
  return file;
}

void Linter::run(std::span<const Opened> grammars, const LintRequest& request, Budget& budget) {
  const std::size_t first = outcome_.files.size();
  const std::size_t earlier = diagnostics_of(outcome_.files).size();
  if (request.fixing == Fixing::propose || request.fixing == Fixing::apply) {
    for (const Opened& grammar : grammars) mend(grammar, request, budget);
  } else {
    for (const Opened& grammar : grammars)
      outcome_.files.push_back(prepared(grammar, request, budget));
    const auto lint_at = [&](std::size_t i, Budget& share) {
      lint_one(outcome_.files[first + i], options_for(grammars[i], request), request.fixing, share,
               grammars.size() == 1 ? workspace_.progress : Progress());
    };
    if (grammars.size() == 1) lint_at(0, budget);
    if (grammars.size() > 1) for_each_in_parallel(grammars.size(), budget, 1, lint_at);
  }
  // A search for fixes that the clock has ended looks like one that has found none.
  for (LintedFile& file : std::span(outcome_.files).subspan(first)) {
    if (request.fixing != Fixing::none && file.report.limit.empty())
      file.report.limit = budget.deadline().value_or("");
  }
  outcome_.has_baseline = outcome_.has_baseline || request.baseline.is_given();
  for (const std::size_t index :
       request.baseline.known_among(diagnostics_of(std::span(outcome_.files).subspan(first))))
    outcome_.known.insert(earlier + index);
}

Opened Linter::refreshed(const Opened& grammar, Budget& budget) const {
  const auto is_rewritten = [&](const SourcePart& part) {
    return std::ranges::any_of(outcome_.rewrites, [&](const auto& entry) {
      return fixed_.is_same(entry.first, part.name);
    });
  };
  if (!grammar.owner->errors().empty() ||
      std::ranges::none_of(grammar.grammar().source().parts(), is_rewritten))
    return grammar;
  Workspace quiet = workspace_;
  quiet.load.note = nullptr;
  return quiet.open(grammar.target, budget);
}

// Two grammars may share a file, so each is fixed as the earlier ones have left it.
void Linter::mend(const Opened& grammar, const LintRequest& request, Budget& budget) {
  const Opened now = refreshed(grammar, budget);
  const LintOptions options = options_for(now, request);
  LintedFile file = prepared(now, request, budget);
  lint_one(file, options, request.fixing, budget, workspace_.progress);
  isolated(file, [&] {
    Mended mended = apply_fixes(file, request.wanted, options, budget);
    rewrite(now.owner->source(), mended.result.grammar->source());
    if (request.fixing == Fixing::propose) return;
    std::ranges::move(mended.rounds, std::back_inserter(outcome_.fixed));
    file = std::move(mended.result);
  });
  if (request.fixing == Fixing::propose && now.owner != grammar.owner) {
    // What is only proposed has not moved the places in the files.
    file = {grammar.owner, {}};
    lint_one(file, options_for(grammar, request), Fixing::none, budget, {});
  }
  outcome_.files.push_back(std::move(file));
}

void Linter::rewrite(const Source& before, const Source& after) {
  for (std::size_t i = 0; i < before.parts().size(); ++i) {
    const SourcePart& part = before.parts()[i];
    if (before.text(part.span) == after.text(after.parts()[i].span)) continue;
    const bool is_file = fixed_.is_file(part.name);
    const std::string bytes =
        is_file ? fixed_.read(part.name, Source::kMaxBytes) : encode(before.as_saved(part.span));
    if (Source::from_file_bytes(part.name, bytes).text() != before.text(part.span))
      fail_on(part.name, "it is not fixed, since it has changed while it was checked");
    auto known = std::ranges::find_if(outcome_.rewrites, [&](const auto& entry) {
      return fixed_.is_same(entry.first, part.name);
    });
    if (known == outcome_.rewrites.end())
      known = outcome_.rewrites.try_emplace(part.name, Rewrite{bytes, ""}).first;
    known->second.after = after.bytes_of(after.parts()[i], bytes);
    if (is_file) fixed_.put(part.name, known->second.after);
  }
}

LintOutcome lint(const Workspace& workspace, const std::vector<std::string>& operands,
                 const LintRequest& request) {
  std::vector<Target> targets;
  for (const std::string& operand : operands)
    std::ranges::move(workspace.targets_of(operand), std::back_inserter(targets));
  Linter linter(workspace);
  workspace.within_limits(
      [&](Budget& budget) { linter.run(linter.open(targets, budget), request, budget); });
  return std::move(linter.outcome());
}

}  // namespace lpeg
