#include "workspace/match.h"

#include <algorithm>

#include "engine/base/files.h"
#include "engine/base/utf8.h"
#include "engine/bfa/construct.h"
#include "engine/match/bfa_match.h"
#include "workspace/records.h"

namespace lpeg {
namespace {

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

/// Holds on to the input that is being matched, for its tree or the place where it fails.
class Explainer {
 public:
  Explainer(const Operand& rule, Mode mode, bool wants_tree, const Limits& limits)
      : rule_(wants_tree ? rule.with_marks() : rule),
        mode_(mode),
        wants_tree_(wants_tree),
        limits_(limits) {
    rule_.require(is_runnable);
  }

  /// Without a tree a long input streams, and so a failure on it is not explained.
  void keep(std::string_view bytes) {
    constexpr std::size_t kMostBytes = std::size_t{4} << 20U;
    constexpr std::size_t kBytesForEach = 16;  // As symbols, twice, and as offsets.
    if (!kept_) return;
    *kept_ += bytes;
    if (!wants_tree_ && kept_->size() > kMostBytes) kept_.reset();
    if (wants_tree_ && (kept_->size() * kBytesForEach >> 20U) >= limits_.max_memory_mib)
      Budget(limits_).out_of_memory();
  }

  /// Then it forgets the input.
  void explain(Matched& result) {
    const std::optional<std::string> bytes = std::exchange(kept_, "");
    if (!bytes || (result.consumed && !wants_tree_)) return;
    const Text input = symbols_of(*bytes, rule_.grammar().alphabet());
    if (result.consumed) {
      Budget budget(limits_);
      result.tree = oracle::parse(rule_, input, budget);
      return;
    }
    // The result stands without its explanation.
    limit_met([&] {
      constexpr std::size_t kStepsForEach = 1000;
      Budget small = Budget::of_steps(kStepsForEach * (input.size() + kStepsForEach), limits_);
      result.failure = explain_failure(rule_, input, mode_, small);
      if (result.line) result.failure->position.line = *result.line;
    });
  }

 private:
  Operand rule_;
  Mode mode_;
  bool wants_tree_;
  const Limits& limits_;
  std::optional<std::string> kept_ = "";
};

}  // namespace

Status match_files(const Workspace& workspace, const std::string& operand,
                   const MatchRequest& request, const std::function<void(const Matched&)>& take) {
  Budget budget(workspace.limits);
  const Opened opened = workspace.open(operand, budget);
  const Operand rule = workspace.rule_of(opened);
  if (opened.target.given == "-" && std::ranges::count(request.paths, "-") > 0)
    fail_usage("standard input holds the grammar, so name a file to match");
  const Alphabet alphabet = rule.grammar().alphabet();
  const std::unique_ptr<Matcher> matcher = prepare(rule, request.method, budget);
  Explainer explainer(rule, opened.mode, request.wants_tree, workspace.limits);

  std::size_t matched = 0;
  for (const std::string& path : request.paths) {
    double length = 0;
    std::string storage;
    const auto piece = [&](std::string_view bytes) {
      explainer.keep(bytes);
      bytes = transcode(bytes, alphabet, storage);
      if (opened.mode == Mode::full) length += count_symbols(bytes, alphabet);
      matcher->feed(bytes);
    };
    const auto end = [&](std::optional<std::size_t> line) {
      Matched result{rule.grammar(), name_of_path(path), line, matcher->finish()};
      if (opened.mode == Mode::full && result.consumed != std::exchange(length, 0))
        result.consumed.reset();
      if (result.consumed) ++matched;
      explainer.explain(result);
      take(result);
    };
    read_records(path, alphabet, request.by_line, {piece, end});
  }
  return (request.by_line ? matched > 0 : matched == request.paths.size()) ? Status::success
                                                                           : Status::finding;
}

}  // namespace lpeg
