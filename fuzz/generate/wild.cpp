// Parts of real grammars. They have what generated ones lack: long lists of keywords, many levels
// of operators, large classes, and white space between all tokens.
#include <filesystem>
#include <map>
#include <set>

#include "engine/dialects/ford/printer.h"
#include "engine/dialects/table.h"
#include "fuzz/generate/edits.h"
#include "testing/support.h"

namespace lpeg::fuzz {
namespace {

std::vector<std::string> real_files() {
  std::vector<std::string> paths;
  for (const std::optional<std::string>& folder :
       {std::optional(testing::source_path("corpus/languages")), testing::shared_path("grammars"),
        testing::shared_path("wild/files")}) {
    if (!folder) continue;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
      if (dialect_by_extension(entry.path()) != nullptr) paths.push_back(entry.path());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

bool has_surrogates(const Grammar& grammar, RuleId rule) {
  return std::ranges::any_of(grammar.subexpressions(grammar.body_of(rule)), [&](ExprId id) {
    if (grammar[id].kind != ExprKind::terminal) return false;
    return std::ranges::any_of(grammar.set_of(id).ranges(), [](SymbolRange range) {
      return is_surrogate(range.first) || is_surrogate(range.last);
    });
  });
}

/// The pure ones that call another, and that can be read over Unicode.
std::vector<Operand> usable_rules(const std::string& path) {
  const auto owner = testing::load(path).owner;
  const Grammar& grammar = owner->grammar();
  std::set<RuleId> over_units;
  for (const RuleId rule : grammar.rule_ids()) {
    if (grammar[rule].body && has_surrogates(grammar, rule)) over_units.insert(rule);
  }
  const auto needs_units = [&](RuleId rule) { return over_units.contains(rule); };
  std::vector<Operand> rules;
  for (const RuleId rule : grammar.definitions()) {
    if (is_plain_peg(owner->class_of(rule)) && !owner->calls().sites(rule).empty() &&
        owner->calls().all().path(rule, needs_units).empty())
      rules.push_back({owner, rule});
  }
  return rules;
}

}  // namespace

std::string draw_real_grammar(Choices& choices) {
  constexpr std::size_t kUsualRules = 25;
  static const std::vector<std::string> paths = real_files();
  static std::map<std::string, std::vector<Operand>> known;
  for (std::size_t file = choices.below(paths.size());; ++file) {
    const std::string& path = paths[file % paths.size()];
    if (!known.contains(path)) known[path] = usable_rules(path);
    if (known[path].empty()) continue;
    // Most rules of a language reach all of it, and such cases are slow.
    for (std::size_t tries = 1;; ++tries) {
      const Operand start = choices.among(known[path]);
      const std::vector<RuleId> rules = start.owner->calls().all().reachable(start.rule);
      if (rules.size() <= kUsualRules * tries) return print_rules(start.grammar(), rules);
    }
  }
}

}  // namespace lpeg::fuzz
