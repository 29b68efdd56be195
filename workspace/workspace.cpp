#include "workspace/workspace.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>

#include "engine/grammar/entries.h"

namespace lpeg {
namespace {

namespace fs = std::filesystem;

/// The settings in the folder of `path` and above it, nearest first, up to the top of a repository.
std::vector<std::string> settings_above(const std::string& path, const FileSystem& files) {
  std::vector<std::string> found = files.files_above(path, kSettingsName);
  const std::size_t top = top_of_repository(files.folder_of(path), files).size();
  std::erase_if(found, [&](const std::string& file) { return files.folder_of(file).size() < top; });
  return found;
}

/// The entries that name `path`, which they then spell as it is given.
std::vector<GrammarSettings> entries_for(const std::string& path, const Settings& settings,
                                         const FileSystem& files) {
  std::vector<GrammarSettings> entries;
  const auto is_it = [&](const std::string& other) { return files.is_same(other, path); };
  for (const GrammarSettings& entry : settings.grammars) {
    if (std::ranges::none_of(entry.files(), is_it)) continue;
    entries.push_back(entry);
    if (is_it(entry.path)) entries.back().path = path;
    std::ranges::replace_if(entries.back().parts, is_it, path);
  }
  // A grammar of its own comes before those that it is a part of.
  std::ranges::stable_partition(entries, [&](const auto& entry) { return entry.path == path; });
  return entries;
}

/// `lender`, with `given` in the place of its own given file. Each other file is the one in the
/// same place beside `given`, or else is shared, and then added to `shared`.
Target borrowed_from(const Target& lender, Target target, const FileSystem& files,
                     std::vector<std::string>& shared) {
  const auto counterpart = [&](const std::string& path) -> std::string {
    if (path == lender.given) return target.given;
    const fs::path beside =
        fs::path(target.given).parent_path() /
        fs::path(files.real_path(path)).lexically_relative(files.folder_of(lender.given));
    if (files.is_file(target.given) && files.is_file(beside) && !files.is_same(beside, path))
      return beside.lexically_normal();
    shared.push_back(displayable(path));
    return path;
  };
  target.settings.dialect = lender.settings.dialect;
  target.settings.path = counterpart(lender.settings.path);
  for (const std::string& part : lender.settings.parts)
    target.settings.parts.push_back(counterpart(part));
  return target;
}

bool has_duplicate_rule(const Grammar& grammar) {
  return std::ranges::any_of(grammar.definitions(),
                             [&](RuleId rule) { return grammar[rule].redefinition.has_value(); });
}

std::string no_such_rule(const Grammar& grammar, const std::string& name) {
  return fmt::format("there is no rule '{}'{}", displayable(name), grammar.suggest(name));
}

std::vector<std::string> names_in(const Grammar& grammar, std::vector<std::string> names) {
  std::erase_if(names, [&](const std::string& name) { return !grammar.find(name); });
  return names;
}

std::vector<std::string> starts_in_settings(const Opened& opened) {
  std::vector<std::string> names;
  const GrammarSettings& settings = opened.target.settings;
  for (const Mention& start : settings.starts) {
    if (opened.grammar().find(start.text)) {
      names.push_back(start.text);
    } else if (opened.owner->errors().empty()) {
      settings.source->fail(start.span, no_such_rule(opened.grammar(), start.text));
    }
  }
  return names;
}

}  // namespace

std::vector<RuleId> rules_named(const Grammar& grammar, const std::vector<std::string>& names) {
  std::vector<RuleId> rules;
  for (const std::string& name : names_in(grammar, names)) rules.push_back(*grammar.find(name));
  return rules;
}

std::string top_of_repository(const std::string& folder, const FileSystem& files) {
  for (fs::path top = folder;; top = top.parent_path()) {
    if (files.exists(top / ".git")) return files.real_path(top);
    if (!top.has_relative_path()) return "";
  }
}

void Workspace::note(const std::string& place, const std::string& text) const {
  if (load.note) load.note((place.empty() ? "lpeg-verify" : place) + ": note: " + text);
}

const Settings& Workspace::settings_at(const std::string& path) const {
  std::shared_ptr<const Settings>& known = settings_[files().real_path(path)];
  if (!known) known = std::make_shared<const Settings>(read_settings(path, files()));
  return *known;
}

const Settings& Workspace::settings() const {
  static const Settings none;
  if (!uses_settings) return none;
  const std::string own = fs::path(folder) / kSettingsName;
  if (top_of_repository(files().real_path(folder), files()).empty() && !files().is_file(own))
    return none;
  const std::vector<std::string> above = settings_above(own, files());
  return above.empty() ? none : settings_at(above.front());
}

bool Workspace::excludes(const std::string& path) const {
  if (!uses_settings) return false;
  if (settings().excludes(path)) return true;
  // Settings that are excluded need not be valid, so the outer ones are asked first.
  const std::vector<std::string> above = settings_above(path, files());
  return std::any_of(above.rbegin(), above.rend(),
                     [&](const std::string& file) { return settings_at(file).excludes(path); });
}

std::vector<Target> Workspace::targets_of(const std::string& operand) const {
  const std::string path = path_in(operand, files());
  if (path.empty()) return {{{.path = operand}}};
  const std::string suffix = operand.substr(path.size());
  if (!uses_settings || !files().is_file(path)) return {{{.path = path}, path, suffix}};
  std::vector<GrammarSettings> entries = entries_for(path, settings(), files());
  const std::vector<std::string> above =
      entries.empty() ? settings_above(path, files()) : std::vector<std::string>();
  for (const std::string& file : above) {
    if (entries.empty()) entries = entries_for(path, settings_at(file), files());
  }
  Policy policy = (above.empty() ? settings() : settings_at(above.front())).defaults;
  // Settings allow no change outside their own folder.
  if (above.empty()) policy.may_change = std::min(policy.may_change, MayChange::tree);
  if (entries.empty()) entries.push_back({.path = path, .policy = policy});
  std::vector<Target> targets;
  targets.reserve(entries.size());
  for (GrammarSettings& entry : entries) targets.push_back({std::move(entry), path, suffix});
  return targets;
}

std::vector<Opened> Workspace::open_together(std::span<const Target> targets, Pair pair,
                                             Budget& budget) const {
  LoadOptions options = load;
  options.are_versions = pair == Pair::versions;
  for (const Target& target : targets) {
    if (target.settings.missing) throw PlacedError(*target.settings.missing);
    options.of_files[target.settings.path] = {target.settings.dialect, target.settings.parts,
                                              target.parser};
    if (targets.size() > 1) options.operands.push_back(target.operand());
  }
  if (std::ranges::any_of(targets, [&](const Target& target) {
        return Loader(options).is_specification(target.operand());
      })) {
    if (is_mode_given && options.mode != Mode::full)
      fail_usage("ABNF says only which whole inputs are valid, so use --mode full");
    options.mode = Mode::full;
  }
  Loader loader(options);
  std::vector<Opened> all;
  for (const Target& target : targets) {
    Opened opened{loader.select(target.operand(), budget), target, {}, options.mode};
    opened.starts = names_in(opened.grammar(), starts);
    if (opened.starts.empty()) opened.starts = starts_in_settings(opened);
    all.push_back(std::move(opened));
  }
  return all;
}

Opened Workspace::open(const Target& target, Budget& budget) const {
  return std::move(open_together({&target, 1}, Pair::operands, budget).front());
}

Opened Workspace::open(const std::string& operand, Budget& budget) const {
  Opened opened = open(targets_of(operand).front(), budget);
  require_starts({&opened, 1});
  return opened;
}

std::array<Opened, 2> Workspace::open_both(std::array<Target, 2> targets, Pair pair,
                                           Budget& budget) const {
  if (pair == Pair::versions && targets[0].settings.source &&
      targets[0].settings.source == targets[1].settings.source &&
      targets[0].settings.entry == targets[1].settings.entry &&
      !files().is_same(targets[0].given, targets[1].given)) {
    // Each would be the whole grammar, and so the same as the other.
    for (Target& target : targets)
      target.settings = {.path = target.given, .dialect = target.settings.dialect};
  }
  const std::size_t plain = targets[0].settings.source ? 1 : 0;
  const std::size_t other = 1 - plain;
  const Target alone = targets[plain];
  const bool has_lender = !alone.settings.source && targets[other].settings.source;
  std::vector<std::string> shared;
  if (has_lender && !alone.given.empty() &&
      dialect_by_extension(alone.given) != &dialect_named("abnf") &&
      (pair == Pair::versions || files().kind_of(alone.given) == FileSystem::Kind::stream))
    targets[plain] = borrowed_from(targets[other], alone, files(), shared);

  // A pipe can be read only once, and there may be a second try.
  Buffers kept(files());
  Workspace both = *this;
  if (!targets[plain].settings.parts.empty() &&
      files().kind_of(alone.given) == FileSystem::Kind::stream)
    kept.put(alone.given, files().read(alone.given, Source::kMaxBytes));
  both.load.files = &kept;
  const auto open_all = [&] {
    // One loader has one meaning for a path.
    const bool clash = targets[0].settings.path == targets[1].settings.path &&
                       targets[0].settings.parts != targets[1].settings.parts;
    return clash ? std::vector{both.open(targets[0], budget), both.open(targets[1], budget)}
                 : both.open_together(targets, pair, budget);
  };
  std::vector<Opened> all = open_all();
  if (!shared.empty() && has_duplicate_rule(all[plain].grammar())) {
    // This version has in one file what the other has in several.
    targets[plain].settings.path = alone.given;
    targets[plain].settings.parts.clear();
    all = open_all();
  } else if (!shared.empty() && load.with.empty()) {
    note(displayable(files().name_of(alone.given)),
         fmt::format("read with {}, as {} is; a change there is not compared",
                     absl::StrJoin(shared, " and "), displayable(targets[other].given)));
  }
  if (has_lender && all[plain].starts.empty())
    all[plain].starts = names_in(all[plain].grammar(), all[other].starts);
  return {std::move(all[0]), std::move(all[1])};
}

void Workspace::require_starts(std::span<const Opened> grammars) const {
  for (const std::string& name : starts) {
    const auto has_it = [&](const Opened& one) { return one.grammar().find(name).has_value(); };
    if (!grammars.empty() && std::ranges::none_of(grammars, has_it))
      fail_usage("--start: " + no_such_rule(grammars.front().grammar(), name));
  }
}

Operand Workspace::rule_of(const Opened& opened) const {
  const Grammar& grammar = opened.grammar();
  if (opened.named) return opened.operand();
  const std::string& given = opened.target.given;
  if (!given.empty() && given != opened.target.settings.path && starts.empty()) {
    for (const RuleId rule : grammar.definitions()) {
      if (grammar.source().part_at(grammar[rule].span.begin).name == files().name_of(given))
        return {opened.owner, rule};
    }
  }
  if (!opened.starts.empty()) return {opened.owner, *grammar.find(opened.starts.front())};
  Operand first = opened.operand();
  const std::vector<RuleId> likely = start_rules(*opened.owner);
  if (std::ranges::count(likely, first.rule) == 0 && default_start(grammar) != first.rule) {
    note(grammar.source().place(grammar[first.rule].span),
         fmt::format("taking the first rule, '{}'; for another, such as '{}', write FILE:RULE",
                     grammar[first.rule].name, grammar[likely.front()].name));
  }
  return first;
}

}  // namespace lpeg
