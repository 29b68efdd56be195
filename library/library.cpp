// The public interface, in terms of the inner one, which is free to change.
#include "lpeg-verify/lpeg-verify.h"

#include "engine/base/errors.h"
#include "engine/base/utf8.h"
#include "engine/load/load.h"
#include "engine/match/matcher.h"
#include "library/options.h"
#include "lint/lint.h"
#include "workspace/operands.h"

namespace lpeg_verify {
namespace {

/// With a wall for real memory, which counts from what the program has now.
lpeg::Budget analysis_budget(const Options& options) {
  constexpr std::size_t kMostMib = std::size_t{1} << 40U;
  lpeg::Limits limits = budget_of(options).limits();
  limits.max_resident_mib = (lpeg::resident_bytes() >> 20U) +
                            std::clamp(options.max_memory_mib, lpeg::kLeastResidentMib, kMostMib);
  limits.jobs = std::max<std::size_t>(options.jobs, 1);
  return lpeg::Budget(limits);
}

std::optional<Tree> tree_of(const std::optional<lpeg::oracle::Tree>& tree) {
  if (!tree) return std::nullopt;
  const std::vector<double> offsets = tree->offsets();
  Tree nodes;
  for (const lpeg::oracle::TreeNode& inner : tree->nodes) {
    Node node{std::string(name_of(inner.kind)), inner.depth};
    if (inner.is_rule()) node.rule = lpeg::encode(inner.name);
    if (inner.is_code()) node.code = lpeg::encode(tree->code_of(inner));
    node.label = lpeg::encode(inner.label);
    if (inner.span) {
      node.start = offsets[inner.span->begin];
      node.end = offsets[inner.span->end];
    }
    if (inner.text)
      node.text = bytes_of(tree->text_of(*inner.text), tree->owner->grammar().alphabet());
    nodes.push_back(std::move(node));
  }
  return nodes;
}

Comparison comparison_of(const lpeg::Verdict& verdict, lpeg::Mode mode) {
  if (const auto* proof = std::get_if<lpeg::Equivalent>(&verdict))
    return {.verdict = Verdict::equivalent, .unchanged = proof->unchanged};
  if (const auto* unknown = std::get_if<lpeg::Unknown>(&verdict))
    return {.reason = unknown->reason};
  const auto& found = std::get<lpeg::Different>(verdict);
  return {.verdict = Verdict::different,
          .witness = bytes_of(found.witness, found.alphabet),
          .left = found.shown(found.left, mode),
          .right = found.shown(found.right, mode),
          .left_tree = found.trees ? tree_of(found.trees->left) : std::nullopt,
          .right_tree = found.trees ? tree_of(found.trees->right) : std::nullopt};
}

}  // namespace

Comparison compare(const std::string& left, const std::string& right, const Options& options) {
  try {
    return with_public_errors([&] {
      lpeg::Budget budget = analysis_budget(options);
      lpeg::Loader loader = loader_of(options, {left, right});
      const lpeg::Mode mode = mode_of(options);
      const auto [verdict, engine] = compare_operands(
          loader, left, right,
          {.mode = mode, .assume_pure = options.assume_pure, .trees = options.mode == Mode::tree},
          budget);
      Comparison comparison = comparison_of(verdict, mode);
      comparison.engine = engine;
      comparison.assumes = assumptions_of(verdict);
      return comparison;
    });
  } catch (const LimitError& limit) {
    return {.reason = limit.what()};
  }
}

std::vector<Finding> lint(const std::string& grammar, const Options& options) {
  return with_public_errors([&] {
    lpeg::Budget budget = analysis_budget(options);
    const lpeg::Selection selection = loader_of(options).select(grammar, budget);
    const lpeg::LintReport report = lpeg::lint(
        selection.owner, {.only = selection.named, .assume_pure = options.assume_pure}, budget);
    if (!report.limit.empty()) throw LimitError(report.limit);
    const lpeg::Grammar& read = selection.owner->grammar();
    std::vector<Finding> findings;
    for (const lpeg::Finding& finding : report.findings) {
      const lpeg::CodeInfo& info = info_of(finding.code);
      const lpeg::Position place = read.source().position(finding.span.begin);
      findings.push_back(
          {std::string(info.name), std::string(name_of(finding.severity)), read[finding.rule].name,
           place.line, place.column, finding.message(),
           read.source().part_at(finding.span.begin).name, finding.harm.has_value(),
           lpeg::bytes_of(finding.harm ? finding.harm->input : lpeg::Text(), read.alphabet())});
    }
    return findings;
  });
}

struct Matcher::Compiled {
  lpeg::Operand operand;
  Options options;
  /// Null if a match was cut short, which leaves a matcher in the middle of its input.
  std::unique_ptr<lpeg::Matcher> idle;
  std::optional<lpeg::Operand> marked{};
};

Matcher::Matcher(const std::string& operand, const Options& options)
    : compiled_(with_public_errors([&] {
        lpeg::Budget budget = budget_of(options);
        const lpeg::Operand rule = loader_of(options).load(operand, budget);
        return std::make_unique<Compiled>(Compiled{rule, options, make_matcher(rule, budget)});
      })) {}

Matcher::Matcher(Matcher&&) noexcept = default;
Matcher& Matcher::operator=(Matcher&&) noexcept = default;
Matcher::~Matcher() = default;

std::optional<double> Matcher::match(std::string_view input) {
  return with_public_errors([&] {
    const lpeg::Alphabet alphabet = compiled_->operand.grammar().alphabet();
    for (std::string_view rest = input; alphabet != lpeg::Alphabet::bytes && !rest.empty();) {
      const std::size_t offset = input.size() - rest.size();
      if (!take_symbol(rest, lpeg::Alphabet::unicode))
        throw InputError("the input is not UTF-8 at byte " + std::to_string(offset));
    }
    lpeg::Budget budget = budget_of(compiled_->options);
    std::unique_ptr<lpeg::Matcher> matcher = std::move(compiled_->idle);
    if (!matcher) matcher = make_matcher(compiled_->operand, budget);
    std::string storage;
    const std::string_view symbols = transcode(input, alphabet, storage);
    matcher->feed(symbols);
    const lpeg::Length consumed = matcher->finish();
    compiled_->idle = std::move(matcher);
    const bool stops_early =
        compiled_->options.mode == Mode::full && consumed != count_symbols(symbols, alphabet);
    return stops_early ? std::nullopt : consumed;
  });
}

std::optional<Tree> Matcher::tree(std::string_view input) {
  if (!match(input)) return std::nullopt;
  return with_public_errors([&] {
    if (!compiled_->marked) compiled_->marked = compiled_->operand.with_marks();
    compiled_->marked->require(lpeg::is_runnable);
    lpeg::Budget budget = budget_of(compiled_->options);
    const lpeg::Text symbols = lpeg::symbols_of(input, compiled_->operand.grammar().alphabet());
    return tree_of(lpeg::oracle::parse(*compiled_->marked, symbols, budget));
  });
}

}  // namespace lpeg_verify
