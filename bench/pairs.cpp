#include "bench/pairs.h"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <filesystem>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "engine/base/json.h"
#include "engine/emit/emit.h"
#include "engine/regex/parser.h"
#include "engine/regex/printer.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

constexpr std::size_t kLongestPattern = 2000;

std::string in_ascii(Regex regex) {
  for (RegexNode& node : regex.nodes) node.set = node.set & SymbolSet{{0, 0x7F}};
  return print_regex(regex);
}

RegexPair pair_of(const std::string& name, const Regex& left, const Regex& right) {
  return {name, in_ascii(left), in_ascii(right)};
}

/// Without anchors, lookahead and atomic groups, which the peers do not all read.
bool is_plain(const Regex& regex) {
  return std::ranges::all_of(regex.nodes,
                             [](const RegexNode& node) { return node.kind < RegexKind::atomic; });
}

/// Alternatives are reversed, `x?` becomes `|x`, `x+` becomes `x*x`, and `x{1,9}` becomes
/// `x{0,8}x`.
RegexId rewrite(const Regex& from, RegexId id, Regex& to) {
  RegexNode node = from.nodes[id];
  for (RegexId& child : node.children) child = rewrite(from, child, to);
  if (node.kind == RegexKind::alternation) std::ranges::reverse(node.children);
  if (node.is_loop() && node.count == kOptional)
    return to.nodes.add({RegexKind::alternation, {to.nodes.add({}), node.child()}});
  if (!node.is_loop() || node.count.min == 0) return to.nodes.add(node);
  --node.count.min;
  if (!node.count.unbounded()) --node.count.max;
  return to.nodes.add({RegexKind::concat, {to.nodes.add(node), node.child()}});
}

/// Every fiftieth plain regex of uap-core, and its rewriting.
void add_user_agents(const std::string& path, std::vector<RegexPair>& pairs) {
  std::size_t number = 0;
  for (const auto& section : YAML::LoadFile(path)) {
    for (const YAML::Node& entry : section.second) {
      const Regex regex = parsed(entry["regex"].as<std::string>());
      if (!is_plain(regex) || ++number % 50 != 0) continue;
      Regex other;
      other.root = rewrite(regex, regex.root, other);
      pairs.push_back(pair_of(fmt::format("uap-core {}", number), regex, other));
    }
  }
}

/// The regex with the operators of `id`. Nothing if it has a predicate, or is too large.
std::optional<RegexId> transcribe(const Grammar& grammar, ExprId id, Regex& to) {
  const Expr& expr = grammar[id];
  const RegexId result = to.nodes.add({});
  if (expr.is_predicate() || to.nodes.size() > kLongestPattern) return std::nullopt;
  if (expr.kind == ExprKind::call)
    return transcribe(grammar, grammar.body_of(grammar.callee_of(id)), to);
  RegexNode node{.count = expr.count};
  for (const ExprId child : expr.children) {
    const std::optional<RegexId> part = transcribe(grammar, child, to);
    if (!part) return std::nullopt;
    node.children.push_back(*part);
  }
  if (expr.kind == ExprKind::terminal) node = {.kind = RegexKind::set, .set = grammar.set_of(id)};
  if (expr.kind == ExprKind::choice) node.kind = RegexKind::alternation;
  if (expr.kind == ExprKind::repeat) node.kind = RegexKind::greedy_loop;
  to.nodes[result] = node;
  return result;
}

/// The rule operator by operator, and the regex of its DFA, if ordered choice leaves them equal.
std::optional<RegexPair> pair_for(const Operand& rule, const std::string& file) {
  Regex literal;
  const std::optional<RegexId> root =
      has_dfa(rule.rule_class())
          ? transcribe(rule.grammar(), rule.grammar().body_of(rule.rule), literal)
          : std::nullopt;
  if (!root) return std::nullopt;
  literal.root = *root;
  if (in_ascii(literal).size() > kLongestPattern) return std::nullopt;
  std::string of_dfa;
  Budget budget;
  limit_met([&] { of_dfa = emit_regex(testing::minimal_dfa(rule, Mode::full), budget); });
  // Over UTF-16 it may name surrogates, which no regex can.
  if (of_dfa.empty() || of_dfa.size() > kLongestPattern ||
      testing::input_error([&] { parsed(of_dfa); }) != "no error")
    return std::nullopt;
  of_dfa.pop_back();  // The line break.
  RegexPair pair = pair_of(file + " " + rule.grammar()[rule.rule].name, literal, parsed(of_dfa));
  const Verdict verdict = testing::verdict_on("re:" + pair.left, "re:" + pair.right,
                                              {.mode = Mode::full, .check_certificate = false});
  return std::holds_alternative<Equivalent>(verdict) ? std::optional(pair) : std::nullopt;
}

/// Of each grammar in `folder`, the longest such pair.
void add_rules(const std::string& folder, std::vector<RegexPair>& pairs) {
  for (const std::filesystem::path& path : std::set<std::filesystem::path>(
           std::filesystem::directory_iterator(folder), std::filesystem::directory_iterator())) {
    const Operand start = testing::load(path);
    RegexPair longest;
    for (const RuleId rule : start.grammar().definitions()) {
      const std::optional<RegexPair> pair = pair_for({start.owner, rule}, path.stem());
      if (pair && pair->left.size() > longest.left.size()) longest = *pair;
    }
    if (!longest.name.empty()) pairs.push_back(longest);
  }
}

}  // namespace

Regex parsed(const std::string& pattern) {
  return parse_regex(Source::from_utf8("<re>", pattern), Alphabet::unicode);
}

std::vector<RegexPair> own_pairs() {
  const std::string ipv6_case =
      testing::lines_of(read_file(testing::source_path("corpus/cases/equiv.jsonl"))).at(14);
  std::vector<RegexPair> pairs{
      {"IPv6", read_file(testing::source_path("corpus/ipv6/rfc3986.regex")),
       Json::parse(ipv6_case)["right"]["regex"].as_string()},
      {"IPv4", R"((?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d))",
       R"((?:\d|[1-9]\d|1\d\d|2[0-4]\d|25[0-5])(?:\.(?:\d|[1-9]\d|1\d\d|2[0-4]\d|25[0-5])){3})"},
      {"float", R"([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)",
       R"([+-]?(?:\d+\.?|\d*\.\d+)(?:[eE][+-]?\d+)?)"},
      {"comment", R"(/\*[^*]*\*+(?:[^/*][^*]*\*+)*/)", R"(/\*(?:[^*]|\*+[^*/])*\*+/)"},
      {"host name", R"((?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]{2,6})",
       R"((?:(?:[a-z0-9][a-z0-9-]{0,61})?[a-z0-9]\.)+[a-z]{2,6})"}};
  for (const int n : {6, 10, 16})
    pairs.push_back({fmt::format("blow-up {}", n), fmt::format("[ab]*a[ab]{{{}}}", n),
                     fmt::format("(?:b*a)+[ab]{{{}}}", n)});
  for (RegexPair& pair : pairs) pair = pair_of(pair.name, parsed(pair.left), parsed(pair.right));
  return pairs;
}

std::vector<RegexPair> real_pairs() {
  std::vector<RegexPair> pairs;
  const std::optional<std::string> folder = testing::shared_path("grammars");
  if (!folder) return pairs;
  add_user_agents(*folder + "/regex/uap-core-regexes.yaml", pairs);
  for (const char* dialect : {"/peggy", "/pest"}) add_rules(*folder + dialect, pairs);
  return pairs;
}

}  // namespace lpeg::bench
