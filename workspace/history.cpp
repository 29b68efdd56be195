#include "workspace/history.h"

#include <algorithm>

#include "engine/load/derives.h"
#include "workspace/discovery.h"

namespace lpeg {
namespace {

/// Twice what they have in common, over all that they have.
double likeness_of(const std::set<Text>& left, const std::set<Text>& right) {
  const auto common =
      std::ranges::count_if(left, [&](const Text& one) { return right.contains(one); });
  return 2 * static_cast<double>(common) /
         static_cast<double>(std::max<std::size_t>(left.size() + right.size(), 1));
}

std::set<Text> rule_names_of(const Grammar& grammar) {
  std::set<Text> names;
  for (const RuleId rule : grammar.definitions()) names.insert(decode(grammar[rule].name).text);
  return names;
}

/// What stays when every rule is renamed: its literals and classes, as they are written.
std::set<Text> terminals_of(const Grammar& grammar) {
  std::set<Text> texts;
  for (const ExprId id : IdRange<ExprId>(grammar.expr_count())) {
    if (grammar[id].kind == ExprKind::terminal)
      texts.emplace(grammar.source().text(grammar[id].span));
  }
  return texts;
}

bool lacks_a_rule(const Grammar& grammar) {
  for (const RuleId rule : grammar.rule_ids()) {
    if (!grammar[rule].body) return true;
  }
  return false;
}

/// How much two entries for one file have in common.
int agreement_of(const GrammarSettings& then, const GrammarSettings& now) {
  const auto is_same_part = [](const std::string& old_part, const std::string& part) {
    return Revision::working_path_of(old_part) == shown_path(part);
  };
  return static_cast<int>(then.dialect == now.dialect) +
         static_cast<int>(
             std::ranges::equal(then.starts, now.starts, {}, &Mention::text, &Mention::text)) +
         static_cast<int>(std::ranges::equal(then.parts, now.parts, is_same_part));
}

}  // namespace

History::History(const Workspace& workspace, const Repository& repository, std::string base,
                 const std::string& commit)
    : base_(std::move(base)),
      revision_(repository, commit, workspace.files()),
      workspace_(workspace),
      with_(std::exchange(workspace_.load.with, {})) {
  workspace_.load.files = &revision_;
  workspace_.load.note = nullptr;  // It has been said of the new version.
  workspace_.folder = Revision::path_of(workspace.folder);
  std::vector<std::string> paths = revision_.working_paths();
  std::erase_if(paths, [&](const std::string& path) {
    return !is_own_grammar(std::filesystem::path(path).lexically_relative(repository.top()));
  });
  try {
    std::erase_if(paths, [&](const std::string& path) {
      return workspace_.excludes(Revision::path_of(path));
    });
    for (const GrammarSettings& entry : workspace_.settings().grammars) {
      if (revision_.holds(entry.path)) paths.push_back(Revision::working_path_of(entry.path));
    }
  } catch (const InputError&) {
    workspace_.uses_settings = false;  // The change may mend just that.
  }
  for (const std::string& path : paths) {
    const bool is_left_out = workspace.excludes(path) || !is_own_grammar(path);
    if (!workspace.files().exists(path)) {
      gone_.insert(shown_path(path));
    } else if (is_left_out && workspace_.uses_settings &&
               !workspace.targets_of(path).front().settings.source) {
      dropped_.insert(shown_path(path));
    }
  }
  ever_gone_ = gone_;
}

std::optional<std::string> History::renamed(const Opened& now, Budget& budget) const {
  std::optional<std::string> best;
  double best_sum = 0;
  for (const std::string& gone : ever_gone_) {
    const std::string path = Revision::path_of(gone);
    try {
      Target target = target_of(path, now.target);
      target.settings.starts.clear();
      const Opened then = workspace_.open(target, budget);
      const double names = likeness_of(rule_names_of(then.grammar()), rule_names_of(now.grammar()));
      const double texts = likeness_of(terminals_of(then.grammar()), terminals_of(now.grammar()));
      if (std::max(names, texts) < 0.5 || names + texts <= best_sum) continue;
      best = path;
      best_sum = names + texts;
    } catch (const InputError&) {
      continue;  // It is named as deleted.
    }
  }
  return best;
}

std::optional<std::string> History::earlier_path(const Opened& now, Budget& budget) {
  const std::string same = Revision::path_of(now.target.settings.path);
  std::optional<std::string> path = revision_.holds(same) ? same : renamed(now, budget);
  // A parser of a crate goes by its struct, which may have had other files.
  if (const auto derive = derive_named(now.target.parser, same, revision_)) {
    const auto is_it = [&](const Derive::Part& part) {
      return revision_.is_same(part.path, path.value_or(""));
    };
    const auto first = std::ranges::find_if(
        derive->parts, [&](const Derive::Part& part) { return revision_.holds(part.path); });
    if (std::ranges::none_of(derive->parts, is_it) && first != derive->parts.end())
      path = first->path;
  }
  for (const SourcePart& part : now.grammar().source().parts()) {
    if (!path && !part.is_module && revision_.holds(Revision::path_of(part.name)))
      path = Revision::path_of(part.name);
  }
  if (path) gone_.erase(Revision::working_path_of(*path));
  return path;
}

std::vector<std::string> History::borrowed_by(const Opened& then) const {
  std::vector<std::string> paths;
  for (const SourcePart& part : then.owner->source().parts()) {
    if (revision_.is_file(part.name)) paths.push_back(part.name);
  }
  // An ignored lock file names today's engine, which is news only if its manifest has changed.
  for (const auto& [lock, manifest] :
       {std::pair("Cargo.lock", "Cargo.toml"), {"package-lock.json", "package.json"}}) {
    const std::vector<std::string> locks = revision_.files_above(then.target.settings.path, lock);
    const auto has_changed = [&](const std::string& old) {
      const std::string now = Revision::working_path_of(old);
      return !revision_.is_file(now) ||
             revision_.read(old, Source::kMaxBytes) != revision_.read(now, Source::kMaxBytes);
    };
    if (!locks.empty() && !revision_.holds(locks.front()) &&
        std::ranges::any_of(revision_.files_above(then.target.settings.path, manifest),
                            has_changed))
      paths.push_back(Revision::working_path_of(locks.front()));
  }
  return paths;
}

Target History::target_of(const std::string& path, const Target& present) const {
  const GrammarSettings& now = present.settings;
  Target target = std::ranges::max(workspace_.targets_of(path), {}, [&](const Target& one) {
    return std::pair(one.settings.path == path, agreement_of(one.settings, now));
  });
  GrammarSettings& then = target.settings;
  // A part that was not committed then may be in the working copy.
  then.missing.reset();
  for (std::string& part : then.parts) {
    if (!revision_.is_file(part)) part = Revision::working_path_of(part);
  }
  if (!then.source && dialect_by_extension(path) == nullptr) then.dialect = now.dialect;
  if (const auto derive = derive_named(present.parser, path, revision_))
    target.parser = derive->name;
  // Only where nothing in that commit says what its parts are, they are taken to be the same.
  const bool is_described = then.source || !parsers_of(target, revision_).empty();
  for (const std::string& part : is_described ? with_ : now.parts) {
    if (revision_.is_file(Revision::path_of(part))) then.parts.push_back(Revision::path_of(part));
  }
  return target;
}

std::array<Opened, 2> History::versions_of(const std::string& path, Opened now, Workspace present,
                                           Budget& budget) {
  Target target = target_of(path, now.target);
  const std::vector<Mention> starts = std::exchange(target.settings.starts, {});
  Workspace reader = workspace_;
  // Where nothing says which engine the old version was for, it is that of the new.
  reader.load.operands = {target.operand(), now.target.settings.path};
  Opened then = reader.open(target, budget);
  if (lacks_a_rule(then.grammar())) {
    for (const SourcePart& part : now.grammar().source().parts()) {
      const std::string old_part = Revision::path_of(part.name);
      if (part.is_module || !revision_.is_file(part.name) || part.name == now.target.settings.path)
        continue;
      target.settings.parts.push_back(revision_.is_file(old_part) ? old_part : part.name);
    }
    Opened whole = reader.open(target, budget);
    if (!lacks_a_rule(whole.grammar())) then = std::move(whole);
  }
  // A grammar of peg or leg is read over bytes once it looks beyond ASCII.
  if ((then.grammar().alphabet() == Alphabet::bytes) !=
      (now.grammar().alphabet() == Alphabet::bytes)) {
    present.load.alphabet = reader.load.alphabet = Alphabet::bytes;
    present.load.note = nullptr;
    then = reader.open(then.target, budget);
    now = present.open(now.target, budget);
  }
  for (const Mention& start : starts) then.starts.push_back(start.text);
  if (then.starts.empty()) then.starts = now.starts;
  // Where the settings put one start rule in the place of another, those two are compared.
  const auto first_not_in = [](const Opened& ours, const Opened& theirs) -> std::optional<RuleId> {
    for (const std::string& name : ours.starts) {
      if (std::ranges::count(theirs.starts, name) == 0 && theirs.grammar().find(name))
        return ours.grammar().find(name);
    }
    return std::nullopt;
  };
  if (const auto left = first_not_in(then, now), right = first_not_in(now, then);
      left && right && workspace_.starts.empty() && !now.named) {
    then.named = left;
    now.named = right;
  }
  for (const std::string& part : then.target.settings.parts)
    gone_.erase(Revision::working_path_of(part));
  return {std::move(then), std::move(now)};
}

}  // namespace lpeg
