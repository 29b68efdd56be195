// Deciding that two regexes match the same whole inputs, beside Mata, refa and Z3's solver for
// regexes.
#include <absl/strings/str_join.h>
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "bench/pairs.h"
#include "bench/suites.h"
#include "engine/base/errors.h"
#include "engine/base/json.h"
#include "testing/sandbox.h"
#include "testing/support.h"

namespace lpeg::bench {
namespace {

constexpr int kPeerSeconds = 3;

std::string smt_regex(const Regex& regex, RegexId id) {
  constexpr Symbol kLastOfZ3 =
      0xFF;  // Of version 4.8. Nothing in the pairs tells later symbols apart.
  const RegexNode& node = regex.nodes[id];
  std::vector<std::string> parts;
  parts.reserve(node.children.size());
  for (const RegexId child : node.children) parts.push_back(smt_regex(regex, child));
  for (const SymbolSet low = node.set & SymbolSet{{0, kLastOfZ3}};
       const SymbolRange range : low.ranges()) {
    parts.push_back(fmt::format(R"((re.range "\u{{{:x}}}" "\u{{{:x}}}"))",
                                static_cast<int>(range.first), static_cast<int>(range.last)));
  }
  if (node.is_loop() && !node.count.unbounded())
    return fmt::format("((_ re.loop {} {}) {})", node.count.min, node.count.max, parts[0]);
  if (node.is_loop())
    return fmt::format("({} {})", node.count.min == 0 ? "re.*" : "re.+", parts[0]);
  if (parts.size() <= 1) return parts.empty() ? "(str.to_re \"\")" : parts[0];
  return fmt::format("({} {})", node.kind == RegexKind::concat ? "re.++" : "re.union",
                     absl::StrJoin(parts, " "));
}

/// For a peer in another process, which times itself and so is not charged for starting.
void add_self_timed(const std::string& name,
                    const std::function<std::optional<double>()>& seconds) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [seconds](benchmark::State& state) {
                                 const std::optional<double> taken = seconds();
                                 if (!taken) return state.SkipWithError("no verdict");
                                 while (state.KeepRunning()) state.SetIterationTime(*taken);
                               })
      ->UseManualTime()
      ->Iterations(1)
      ->Unit(benchmark::kMillisecond);
}

/// `command` is given the two regexes, and prints `equal` and `seconds`.
std::optional<double> time_peer(const std::string& command, const RegexPair& pair) {
  const testing::Run run = testing::Sandbox().shell(fmt::format(
      "timeout {} {} {} {}", kPeerSeconds, command, shell_word(pair.left), shell_word(pair.right)));
  if (run.code == 124) return std::nullopt;
  if (run.code != 0 || !Json::parse(run.out)["equal"].as_bool())
    throw Disagreement(fmt::format("on {}, {} says {}{}", pair.name, command, run.out, run.err));
  return Json::parse(run.out)["seconds"].as_number();
}

std::optional<double> time_z3(const RegexPair& pair) {
  const Regex left = parsed(pair.left);
  const Regex right = parsed(pair.right);
  const std::string script = fmt::format(
      "(declare-const s String)(assert (xor (str.in_re s {}) (str.in_re s {})))(check-sat)",
      smt_regex(left, left.root), smt_regex(right, right.root));
  const std::string out =
      testing::Sandbox().shell(fmt::format("z3 -in -st -T:{}", kPeerSeconds), script).out;
  const std::size_t time = out.find(":time");
  if (!out.starts_with("unsat")) return std::nullopt;
  constexpr double kResolution = 0.01;
  return time == std::string::npos ? kResolution
                                   : std::max(std::stod(out.substr(time + 5)), kResolution);
}

void add_contenders(const std::string& name, const RegexPair& pair) {
  for (const bool check : {false, true}) {
    add_checked(name + (check ? "/with certificate" : "/lpeg-verify"), [pair, check] {
      return std::holds_alternative<Equivalent>(testing::verdict_on(
          "re:" + pair.left, "re:" + pair.right, {.mode = Mode::full, .check_certificate = check}));
    });
  }
  const std::string mata = shell_word(testing::binary_path("lpeg_mata"));
  const std::map<std::string, std::string> commands{
      {"/Mata, reduced", mata + " reduce"},
      {"/Mata, not reduced", mata + " keep"},
      {"/refa", "node " + shell_word(testing::source_path("bench/refa.mjs"))}};
  for (const auto& peer : commands)
    add_self_timed(name + peer.first, [pair, peer] { return time_peer(peer.second, pair); });
}

}  // namespace

void add_equivalence() {
  for (const RegexPair& pair : own_pairs()) {
    add_contenders("equiv/" + pair.name, pair);
    add_self_timed("equiv/" + pair.name + "/Z3", [pair] { return time_z3(pair); });
  }
  for (const RegexPair& pair : real_pairs()) add_contenders("real/" + pair.name, pair);
}

}  // namespace lpeg::bench
