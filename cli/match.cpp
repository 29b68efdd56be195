// lpeg-verify match A [FILE…]
#include <fmt/format.h>

#include <algorithm>

#include "cli/analysis_command.h"
#include "cli/failure.h"
#include "cli/output.h"
#include "cli/records.h"
#include "cli/trees.h"
#include "cli/verdicts.h"
#include "engine/base/files.h"
#include "engine/base/utf8.h"
#include "engine/bfa/construct.h"
#include "engine/match/bfa_match.h"
#include "engine/match/matcher.h"

namespace lpeg::cli {
namespace {

enum class Method : std::uint8_t { automatic, dfa, machine, bfa, reference };

std::unique_ptr<Matcher> prepare(const Operand& operand, Method method, Budget& budget) {
  operand.require(is_runnable);
  const Alphabet alphabet = operand.grammar().alphabet();
  switch (method) {
    case Method::automatic: return make_matcher(operand, budget);
    case Method::dfa: return make_dfa_matcher(operand, budget);
    case Method::machine: return make_machine_matcher(operand, budget);
    case Method::bfa: {
      const auto lasting = std::make_shared<Budget>(budget);
      Bfa built = build_bfa({operand}, Mode::consume, *lasting);
      *lasting = budget.without_deadline();  // Each input has a deadline of its own.
      return make_text_matcher(alphabet, budget.limits(),
                               [lasting, bfa = std::move(built)](TextView input, Budget& own) {
                                 return match_bfa(bfa, input, own);
                               });
    }
    case Method::reference: break;
  }
  return make_reference_matcher(operand, budget.limits());
}

class MatchCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    flags.operands("FILE", paths_, 0, "The inputs; standard input if there is none");
    flags.toggle("--lines", by_line_, "Match each line, without its LF or CRLF");
    flags.one_of("--engine", method_,
                 std::map<std::string, Method>{{"auto", Method::automatic},
                                               {"dfa", Method::dfa},
                                               {"machine", Method::machine},
                                               {"bfa", Method::bfa},
                                               {"reference", Method::reference}},
                 "What does the matching");
    flags.toggle("--tree", shows_tree_, "Print the parse tree of each match");
    describe_mode(flags, Mode::consume);
  }

  ExitCode run() override {
    if (paths_.empty()) paths_.emplace_back("-");
    settle_mode({operand_});
    limits_of_each_ = limits();
    Budget budget(limits_of_each_);
    const Operand operand = operand_of(make_loader().select(operand_, budget));
    if (operand.grammar().source().name() == name_of_path("-") &&
        std::ranges::count(paths_, "-") > 0)
      fail_usage("standard input holds the grammar, so name a file to match");
    const Alphabet alphabet = operand.grammar().alphabet();
    const std::unique_ptr<Matcher> matcher = prepare(operand, method_, budget);
    rule_ = shows_tree_ ? operand.with_marks() : operand;
    rule_.require(is_runnable);
    std::size_t matched = 0;
    for (const std::string& path : paths_) {
      double length = 0;
      std::string storage;
      const auto piece = [&](std::string_view bytes) {
        keep(bytes);
        bytes = transcode(bytes, alphabet, storage);
        if (mode() == Mode::full) length += count_symbols(bytes, alphabet);
        matcher->feed(bytes);
      };
      const auto end = [&](std::optional<std::size_t> line) {
        Length consumed = matcher->finish();
        if (mode() == Mode::full && consumed != std::exchange(length, 0)) consumed.reset();
        if (consumed) ++matched;
        report(name_of_path(path), line, consumed, details_of(line, consumed));
        kept_.emplace();
      };
      read_records(path, alphabet, by_line_, {piece, end});
    }
    return (by_line_ ? matched > 0 : matched == paths_.size()) ? ExitCode::success
                                                               : ExitCode::finding;
  }

  /// Without --tree a long input streams, and so a failure on it is not explained.
  void keep(std::string_view bytes) {
    constexpr std::size_t kMostBytes = std::size_t{4} << 20U;
    constexpr std::size_t kBytesForEach = 16;  // As symbols, twice, and as offsets.
    if (!kept_) return;
    *kept_ += bytes;
    if (!shows_tree_ && kept_->size() > kMostBytes) kept_.reset();
    if (shows_tree_ && (kept_->size() * kBytesForEach >> 20U) >= limits_of_each_.max_memory_mib)
      Budget(limits_of_each_).out_of_memory();
  }

  struct Details {
    std::optional<oracle::Tree> tree{};
    std::optional<Failure> failure{};
  };

  Details details_of(std::optional<std::size_t> line, Length consumed) const {
    if (!kept_ || (consumed && !shows_tree_)) return {};
    const Text input = symbols_of(*kept_, rule_.grammar().alphabet());
    if (consumed) {
      Budget budget(limits_of_each_);
      return {.tree = oracle::parse(rule_, input, budget)};
    }
    Details details;
    // The result stands without its explanation.
    limit_met([&] {
      constexpr std::size_t kStepsForEach = 1000;
      Budget small =
          Budget::of_steps(kStepsForEach * (input.size() + kStepsForEach), limits_of_each_);
      details.failure = explain_failure(rule_, input, mode(), small);
      if (line) details.failure->position.line = *line;
    });
    return details;
  }

  void report(const std::string& name, std::optional<std::size_t> line, Length consumed,
              const Details& details) const {
    if (wants_json()) {
      Json object = Json::object({{"schema", kSchema}, {"file", name}});
      if (line) object.set("line", *line);
      object.set("consumed", consumed);
      if (shows_tree_) object.set("tree", tree_json(details.tree));
      if (details.failure) object.set("furthest", details.failure->to_json());
      add_engine(object, rule_.grammar().traits().engine_name);
      return print_json(object);
    }
    std::string result = consumed ? fmt::format("consumed {:.16g}", *consumed) : "no match";
    if (const std::optional<Failure>& failure = details.failure) {
      const auto [row, column] = failure->position;
      // With --lines, the output keeps to a line for each.
      result += line ? fmt::format(" at column {}: {}", column, failure->expectation())
                     : fmt::format("\n  at {}:{}: {}\n{}", row, column, failure->expectation(),
                                   failure->excerpt);
    }
    print_line(
        fmt::format("{}{}: {}", displayable(name), line ? fmt::format(":{}", *line) : "", result));
    if (details.tree) print(tree_text(*details.tree));
  }

  std::string operand_;
  std::vector<std::string> paths_;
  Operand rule_;
  Limits limits_of_each_;  // `limits` asks the system for its cores, too slowly for every line.
  std::optional<std::string> kept_ = "";  // Of the input that is being matched.
  bool shows_tree_ = false;
  bool by_line_ = false;
  Method method_ = Method::automatic;
};

}  // namespace

CommandEntry match_command() {
  return {"match", "Match an operand at the start of each file or line",
          std::make_unique<MatchCommand>()};
}

}  // namespace lpeg::cli
