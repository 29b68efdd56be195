// Each stage at two sizes, and whole commands with their peak memory.
#include <absl/strings/str_join.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <filesystem>
#include <regex>

#include "bench/data.h"
#include "bench/suites.h"
#include "engine/base/files.h"
#include "engine/bfa/construct.h"
#include "engine/dfa/bdd_backend.h"
#include "engine/dfa/compare.h"
#include "proofs/regular/certify.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

/// Names that are not among `count` keywords, written in two ways.
std::pair<std::string, std::string> names_against_keywords(std::size_t count) {
  Data data;
  std::vector<std::string> words(count);
  for (std::string& word : words) word = fmt::format("'{}' ![a-z]", data.word());
  const std::string keywords = absl::StrJoin(words, " / ");
  return {"peg:!(" + keywords + ") [a-z]+", "peg:&[a-z] !(" + keywords + ") . [a-z]*"};
}

void add_stages(const std::string& size, std::size_t keywords) {
  const auto [left, right] = names_against_keywords(keywords);
  const auto stage = [&](const std::string& name) { return "stage/" + name + "/" + size; };
  add_checked(stage("read"), [text = left] { return has_dfa(testing::load(text).rule_class()); });
  const std::vector operands{testing::load(left), testing::load(right)};
  const auto lasting = std::make_shared<Budget>(Budget().without_deadline());
  const auto bfa = std::make_shared<Bfa>(build_bfa(operands, Mode::consume, *lasting));
  add_checked(stage("BFA"), [operands, bfa] {
    Budget budget;
    return build_bfa(operands, Mode::consume, budget).states.size() == bfa->states.size();
  });
  const auto to_dfa = [lasting, bfa] {
    Budget budget;
    BddBackend backend(*bfa, budget);
    LazyDfa lazy(*bfa, backend, budget);
    return determinize(lazy, bfa->initial[0], budget);
  };
  const Dfa dfa = to_dfa();
  add_checked(stage("determinize"), [to_dfa, dfa] { return to_dfa().size() == dfa.size(); });
  add_checked(stage("minimize"),
              [dfa, size = testing::minimal_dfa(operands[1], Mode::consume).size()] {
                Budget budget;
                return quotient(dfa, hopcroft(dfa, budget), budget).size() == size;
              });

  const Operand singles = testing::load(fmt::format("peg:'a'{{{}}}", 2 * keywords));
  Bfa chain = build_bfa({singles, testing::load(fmt::format("peg:'aa'{{{}}}", keywords))},
                        Mode::full, *lasting);
  BddBackend backend(chain, *lasting);
  LazyDfa lazy(chain, backend, *lasting);
  const DfaState start = lazy.state_of(chain.initial[0]);
  const Bisimulation found =
      std::get<Bisimulation>(compare(lazy, start, lazy.state_of(chain.initial[1]), *lasting));
  const Certificate certificate =
      certify(lazy, found, {{chain.initial[0], chain.initial[1]}}, *lasting);
  add_checked(stage("Z3"), [chain, certificate, lasting] {
    Budget budget;
    return z3_accepts(chain, certificate, budget);
  });
  add_command(stage("equiv, whole"), "equiv " + shell_word(left) + " " + shell_word(right), "0");
}

/// `copies` of the grammar of small C, each under its own names.
std::string many_grammars(std::size_t copies, bool refactored) {
  std::string one = read_file(testing::source_path("corpus/languages/small-c.peg"));
  if (refactored)
    one = absl::StrReplaceAll(
        one, {{"Name / Number / String / Condition", "Condition / String / Name / Number"}});
  std::string start = "All <- !''";
  std::string rules;
  for (std::size_t i = 0; i < copies; ++i) {
    start += fmt::format(" / '{}:' Program{}x", i, i);
    rules += std::regex_replace(one, std::regex(R"(\b([A-Z][a-z]+|_(?=\s|\)))(?![-\w\]]))"),
                                fmt::format("$01{}x", i));
  }
  return shell_word("peg:" + start + '\n' + rules);
}

void add_shared_grammars() {
  const std::optional<std::string> folder = testing::shared_path("grammars");
  if (!folder) return;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(*folder)) {
    const std::filesystem::path& path = entry.path();
    if (!dialect_by_extension(path)) continue;
    add_command(fmt::format("lint/{} {}/shared", path.parent_path().filename().string(),
                            path.filename().string()),
                "lint " + shell_word(path.string()), "01");
    if (path.stem() != "old") continue;
    add_command("diff/" + path.parent_path().filename().string() + "/shared",
                fmt::format("diff {} {}/new.*", shell_word(path.string()),
                            shell_word(path.parent_path().string())),
                "01");
  }
}

}  // namespace

void add_analysis() {
  for (const auto& [size, factor] :
       {std::pair("1x", std::size_t{1}), std::pair("10x", std::size_t{10})}) {
    add_stages(size, 100 * factor);
    add_command(fmt::format("stage/lint, whole/{}", size),
                "lint " + many_grammars(5 * factor, false), "0");
    add_command(fmt::format("stage/diff, whole/{}", size),
                "diff " + many_grammars(5 * factor, false) + " " + many_grammars(5 * factor, true),
                "0");
  }
  const std::string ipv6 = shell_word(testing::source_path("corpus/ipv6/"));
  add_command("command/IPv6 port against its regex/lpeg-verify",
              fmt::format("equiv --mode full {0}repaired.peg {0}rfc3986.regex", ipv6), "0");
  add_shared_grammars();
}

}  // namespace lpeg::bench
