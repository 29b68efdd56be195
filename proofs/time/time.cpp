#include "proofs/time/time.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "engine/base/errors.h"
#include "engine/base/utf8.h"
#include "engine/dialects/table.h"
#include "proofs/time/cycles.h"
#include "proofs/time/polynomial.h"
#include "proofs/time/repeats.h"

namespace lpeg {
namespace {

class PumpSearch {
 public:
  PumpSearch(const ClassifiedGrammar& owner, const std::vector<RuleId>& entries, Budget& budget,
             std::vector<Fork>& forks)
      : owner_(owner),
        grammar_(owner.grammar()),
        budget_(budget),
        cover_(owner, entries, budget),
        forks_(forks) {}

  void run(const std::vector<RuleId>& component) {
    if (!cover_.rule_of(grammar_.body_of(component.front()))) return;
    for (const Cycle& cycle : find_cycles(owner_, cover_, component, budget_)) {
      const Text middle =
          cover_.short_texts()[cycle.rule].value_or(cover_.text_of(grammar_.body_of(cycle.rule)));
      // Well-formed input, and then input whose brackets are never closed or hold nothing.
      try_pump(cycle.rule, {.opening = cycle.opening, .middle = middle, .closing = cycle.closing});
      if (!cycle.closing.empty())
        try_pump(cycle.rule, {.opening = cycle.opening, .middle = middle});
      else if (!middle.empty())
        try_pump(cycle.rule, {.opening = cycle.opening});
    }
  }

 private:
  static constexpr std::size_t kLevelsToLook = 4;
  static constexpr std::size_t kLevelsToBlame = 6;
  static constexpr std::size_t kMostFailures = 6;
  static constexpr std::size_t kReported = 1000;

  /// Those that have been suspected fewer than `most_tries` times.
  std::vector<Fork> new_forks(RuleId rule, const Text& input, std::size_t depth,
                              std::size_t most_tries) {
    std::vector<Fork> forks = find_repeats(owner_, rule, input, depth, budget_);
    std::erase_if(forks, [&](const Fork& fork) { return tries_[fork.place] >= most_tries; });
    return forks;
  }

  void try_pump(RuleId rule, Pump pump) {
    const std::vector<Fork> suspects =
        new_forks(rule, pump.input(kLevelsToLook), pump.opening.size(), kMostFailures);
    if (suspects.empty()) return;
    for (const Fork& fork : suspects) ++tries_[fork.place];
    std::vector<Occurrence> hosts = cover_.occurrences(grammar_.body_of(rule));
    if (std::ranges::count(cover_.entries(), rule) > 0)
      hosts.insert(hosts.begin(), Occurrence{EntryInput{rule, {}}, {}, {}});
    for (const Occurrence& host : hosts) {
      pump.entry = grammar_[host.entry].name;
      pump.prefix = host.input.substr(0, host.span.begin);
      pump.suffix = host.input.substr(host.span.end);
      pump.factor = factor_on(owner_, pump, budget_).value_or(1);
      if (pump.factor > 1) return report(host.entry, pump);
    }
  }

  void report(RuleId entry, const Pump& pump) {
    constexpr double kManyCalls = 1e9;
    constexpr std::size_t kMostLevels = 512;
    const auto run = [&](std::size_t levels) {
      return try_expr(grammar_, grammar_.body_of(entry), pump.input(levels), budget_);
    };
    std::vector<Fork> forks =
        new_forks(entry, pump.input(kLevelsToBlame), 2 * pump.opening.size(), kReported);
    if (forks.empty()) return;
    std::size_t levels = 1;
    while (levels < kMostLevels && run(levels).calls < kManyCalls) levels *= 2;
    for (std::size_t step = levels / 4; step > 0; step /= 2) {
      if (run(levels - step).calls >= kManyCalls) levels -= step;
    }
    const Parse slow = run(levels);
    for (Fork& fork : forks) {
      tries_[fork.place] = kReported;
      fork.pump = pump;
      fork.levels = levels;
      fork.calls = slow.calls;
      fork.has_met_code = slow.has_met_code;
      forks_.push_back(std::move(fork));
    }
  }

  const ClassifiedGrammar& owner_;
  const Grammar& grammar_;
  Budget& budget_;
  Cover cover_;
  std::vector<Fork>& forks_;
  std::map<Span, std::size_t> tries_;  // How often each fork has been suspected, or kReported.
};

/// The groups of rules that call each other.
std::vector<std::vector<RuleId>> cycles_reached(const ClassifiedGrammar& owner,
                                                const std::vector<RuleId>& starts, Budget& budget) {
  const RuleGraph& calls = owner.calls().all();
  IdVector<RuleId, bool> is_reached(owner.grammar().rule_count());
  for (const RuleId start : starts) {
    for (const RuleId rule : calls.reachable(start)) is_reached[rule] = true;
    budget.tick(owner.grammar().rule_count());
  }
  std::vector<std::vector<RuleId>> cycles;
  for (const std::vector<RuleId>& component : calls.components()) {
    if (calls.on_cycle(component.front()) && is_reached[component.front()])
      cycles.push_back(component);
  }
  return cycles;
}

}  // namespace

Text Pump::input(std::size_t levels) const {
  Text text = prefix;
  for (std::size_t i = 0; i < levels; ++i) text += opening;
  text += middle;
  for (std::size_t i = 0; i < levels; ++i) text += closing;
  return text + suffix;
}

std::string describe_input(const Fork& fork, Alphabet alphabet) {
  constexpr std::size_t kLongestShown = 100;
  const Pump& pump = fork.pump;
  const Text input = pump.input(fork.levels);
  std::vector<std::string> parts;
  for (const Text* part :
       {&pump.prefix, &pump.opening, &pump.middle, &pump.closing, &pump.suffix}) {
    const bool repeats = part == &pump.opening || part == &pump.closing;
    if (!part->empty())
      parts.push_back((repeats ? fmt::format("{} times ", fork.levels) : "") +
                      quote(*part, alphabet));
  }
  const std::size_t bytes = bytes_of(input, alphabet).size();
  return fmt::format(
      "On {} ({} levels, {} bytes), '{}' makes about 10^{:.0f} calls{}",
      input.size() <= kLongestShown ? quote(input, alphabet) : absl::StrJoin(parts, " + "),
      fork.levels, bytes, pump.entry, std::floor(std::log10(fork.calls) + 0.3),
      fork.has_met_code ? ", if the predicates let it through" : "");
}

Budget share_for_time(const Budget& budget) {
  constexpr double kPart = 0.04;
  return budget.apart(kPart);
}

std::string_view name_of(Timing timing) {
  if (timing == Timing::undecided) return "unknown";
  return timing == Timing::polynomial ? "polynomial" : "exponential";
}

std::shared_ptr<const ClassifiedGrammar> as_timed(
    const std::shared_ptr<const ClassifiedGrammar>& owner) {
  const Grammar& grammar = owner->grammar();
  if (!dialect_of(grammar).factors || grammar.traits().engine.as_written) return owner;
  return std::make_shared<const ClassifiedGrammar>(
      lower(read_like(grammar, grammar.shared_source(), Rewrites::of_time)));
}

// Twenty more levels multiply an exponential count by the same factor each time, while for a
// polynomial the factor falls. Whatever its degree, the logarithm of the second such factor is
// under 0.6 of that of the first.
std::optional<double> factor_on(const ClassifiedGrammar& timed, const Pump& pump, Budget& budget) {
  constexpr std::size_t kStep = 20;
  constexpr double kLeastFactor = 1.1;
  constexpr double kSteadiness = 0.85;
  const Grammar& grammar = timed.grammar();
  const std::optional<RuleId> entry = grammar.find(pump.entry);
  if (!entry || !can_be_tried(timed, *entry)) return std::nullopt;
  std::vector<double> logs;
  for (std::size_t levels = kStep; levels <= 3 * kStep; levels += kStep) {
    const Parse parse = try_expr(grammar, grammar.body_of(*entry), pump.input(levels), budget);
    if (!parse.has_result) return std::nullopt;
    // A factor of over 100,000 overflows, and is no matter of doubt.
    if (std::isinf(parse.calls)) return std::exp(logs.empty() ? kStep : logs.front() / kStep);
    logs.push_back(std::log(parse.calls));
    if (logs.size() == 2 && logs[1] - logs[0] < kStep * std::log(kLeastFactor)) return 1;
  }
  const double factor = std::exp((logs[2] - logs[1]) / kStep);
  const bool is_exponential =
      factor >= kLeastFactor && logs[2] - logs[1] >= kSteadiness * (logs[1] - logs[0]);
  return is_exponential ? std::round(factor * 100) / 100 : 1;
}

TimeReport analyse_time(const ClassifiedGrammar& timed, const std::vector<std::string>& entries,
                        Budget& budget, const std::function<bool(RuleId)>& is_wanted) {
  std::vector<RuleId> starts;
  TimeReport report{Timing::polynomial};
  for (const std::string& name : entries) {
    const std::optional<RuleId> entry = timed.grammar().find(name);
    if (!entry) continue;
    starts.push_back(*entry);
    if (!is_modelled(timed.class_of(*entry))) report.timing = Timing::undecided;
  }
  const std::string limit = limit_met([&] {
    budget.check();
    std::optional<Firsts> firsts;
    std::optional<PumpSearch> search;
    for (const std::vector<RuleId>& component : cycles_reached(timed, starts, budget)) {
      if (is_wanted && std::ranges::none_of(component, is_wanted)) {
        report.timing = Timing::undecided;
        continue;
      }
      if (!firsts) firsts.emplace(timed);
      if (is_polynomial(timed, *firsts, component, budget)) continue;
      report.timing = Timing::undecided;
      if (!search) search.emplace(timed, starts, budget, report.forks);
      search->run(component);
    }
  });
  if (!limit.empty()) report.timing = Timing::undecided;
  if (!report.forks.empty()) report.timing = Timing::exponential;
  return report;
}

}  // namespace lpeg
