#include "inputs/generator.h"

#include <algorithm>

#include "engine/base/utf8.h"

namespace lpeg {
namespace {

constexpr std::size_t kTriesForANewOne = 3000;
constexpr std::size_t kPoolSize = 128;

/// Texts that a class or a loop just takes, and just does not.
struct Edges {
  std::vector<Text> inside;
  std::vector<Text> outside;
};

Edges edges_of(const SymbolSet& set, Alphabet alphabet) {
  constexpr std::size_t kMostRanges = 6;
  Edges edges;
  const std::vector<SymbolRange> ranges = (set - SymbolSet{{0xD800, 0xDFFF}}).ranges();
  for (std::size_t i = 0; i < ranges.size(); ++i) {
    if (i + 1 >= kMostRanges && i + 1 < ranges.size()) continue;
    edges.inside.emplace_back(1, ranges[i].first);
    edges.inside.emplace_back(1, ranges[i].last);
    for (const Symbol c : {ranges[i].first - 1, ranges[i].last + 1}) {
      if (SymbolSet::all(alphabet).contains(c) && !is_surrogate(c))
        edges.outside.emplace_back(1, c);
    }
  }
  if (set.contains({0xD800, 0xDFFF})) edges.inside.push_back(to_utf16(U"\U0001F600"));
  return edges;
}

Edges edges_of(const Expr& loop, const Text& turn) {
  constexpr std::uint32_t kMostTurns = 300;
  const std::uint32_t min = loop.count.min;
  const std::uint32_t max = loop.count.max;
  Edges edges;
  for (const std::uint32_t count : {min, min + 1, min + 2, max, min - 1, max + 1}) {
    if (count > kMostTurns) continue;
    Text& text = (count < min || count > max ? edges.outside : edges.inside).emplace_back();
    for (std::uint32_t i = 0; i < count; ++i) text += turn;
  }
  return edges;
}

}  // namespace

Generator::Generator(const Operand& rule, const GeneratorOptions& options, Budget& budget)
    : options_(options),
      budget_(budget),
      judge_(rule, options.assume_pure, budget),
      cover_(*rule.owner, {rule.rule}, budget),
      mutator_(judge_, cover_, options.seed) {
  const Grammar& grammar = rule.grammar();
  targets_.push_back(grammar.body_of(rule.rule));
  std::ranges::copy(branches_in(grammar, cover_.rules()), std::back_inserter(targets_));
  branches_left_ = targets_.size();
  for (const RuleId reached : cover_.rules()) {
    for (const ExprId id : grammar.subexpressions(grammar.body_of(reached))) {
      const bool is_class =
          grammar[id].kind == ExprKind::terminal && !grammar.set_of(id).is_single();
      if (is_class || grammar[id].kind == ExprKind::repeat) targets_.push_back(id);
    }
  }
}

bool Generator::is_new(const Text& input, bool wanted) {
  constexpr std::size_t kStepsOfASymbol = 20;
  budget_.tick(kStepsOfASymbol * (input.size() + 1));
  if (input.size() > options_.max_length && from_utf16(input).size() > options_.max_length)
    return false;
  const std::size_t hash = std::hash<Text>()(input);
  if (seen_.contains(hash) || judge_.accepts(input) != wanted) return false;
  budget_.charge(2 * sizeof(hash));
  return seen_.insert(hash).second;
}

void Generator::plan_for(ExprId id) {
  const Grammar& grammar = judge_.grammar();
  const std::vector<Occurrence> hosts = cover_.occurrences(id);
  for (; covering_ < cover_.inputs().size(); ++covering_)
    planned_.push_back(cover_.inputs()[covering_].input);
  if (std::exchange(branches_left_, std::max<std::size_t>(branches_left_, 1) - 1) > 0 ||
      hosts.empty())
    return;
  Edges edges;
  if (grammar[id].kind == ExprKind::terminal) {
    edges = edges_of(grammar.set_of(id), grammar.alphabet());
  } else {
    const std::vector<Occurrence> turns = cover_.occurrences(grammar[id].child());
    edges = edges_of(grammar[id],
                     turns.empty() ? cover_.text_of(grammar[id].child()) : Text(turns[0].text()));
  }
  const Occurrence& host = hosts.front();
  for (const Text& text : edges.inside) planned_.push_back(spliced(host.input, host.span, text));
  for (const Text& text : edges.outside)
    planned_misses_.push_back({spliced(host.input, host.span, text), host.input});
}

std::optional<Text> Generator::next_planned() {
  while (!planned_.empty() || !targets_.empty()) {
    if (planned_.empty()) {
      plan_for(targets_.front());
      targets_.pop_front();
      continue;
    }
    Text input = std::move(planned_.front());
    planned_.pop_front();
    if (is_new(input, true)) return input;
  }
  return std::nullopt;
}

std::optional<Text> Generator::next_by_chance() {
  for (std::size_t attempt = 0; attempt < budget_.threshold(kTriesForANewOne); ++attempt) {
    Text input;
    if (pool_.empty() || mutator_.below(2) == 0) {
      input = mutator_.fresh(options_.max_length);
    } else {
      const Parsed& parent = pool_[mutator_.below(pool_.size())];
      input = mutator_.varied(parent.input, parent.parse);
    }
    if (is_new(input, true)) return input;
  }
  return std::nullopt;
}

void Generator::keep(const Text& input) {
  Parsed parsed{input, judge_.parse(input)};
  mutator_.learn(input, parsed.parse);
  (pool_.size() < kPoolSize ? pool_.emplace_back() : pool_[mutator_.below(kPoolSize)]) =
      std::move(parsed);
}

std::optional<Text> Generator::draw() {
  constexpr std::size_t kKeptOneIn = 32;
  if (is_exhausted_) return std::nullopt;
  std::optional<Text> input = ++drawn_ % 3 != 0 ? next_planned() : std::nullopt;
  const bool is_planned = input.has_value();
  if (!input) input = next_by_chance();
  if (!input) input = next_planned();
  is_exhausted_ = !input;
  // Keeping an input means parsing it, which costs more than drawing many. So only some are kept.
  if (input && (is_planned || pool_.size() < kPoolSize || drawn_ % kKeptOneIn == 0)) keep(*input);
  return input;
}

std::optional<Text> Generator::next_accepted() {
  if (drawn_ahead_.empty()) return draw();
  Text input = std::move(drawn_ahead_.front());
  drawn_ahead_.pop_front();
  return input;
}

void Generator::draw_ahead() {
  constexpr std::size_t kMostKept = 10'000;  // It grows where only near misses are asked for.
  std::optional<Text> input = draw();
  if (input && drawn_ahead_.size() < kMostKept) drawn_ahead_.push_back(std::move(*input));
}

std::optional<NearMiss> Generator::next_rejected() {
  constexpr std::size_t kMissesOfOne = 3;
  constexpr std::size_t kTriesOnOne = 10;
  if (rejected_++ % kMissesOfOne == 0) draw_ahead();
  while (rejected_ % kMissesOfOne != 0 && !planned_misses_.empty()) {
    NearMiss miss = std::move(planned_misses_.front());
    planned_misses_.pop_front();
    if (is_new(miss.input, false)) return miss;
  }
  for (std::size_t attempt = 0; attempt < budget_.threshold(kTriesForANewOne); ++attempt) {
    if (attempt % kTriesOnOne == kTriesOnOne - 1) draw_ahead();
    // While the plan is followed, its newest input is likelier to have something untried.
    const bool takes_newest = attempt < 2 && pool_.size() < kPoolSize;
    const Parsed none{mutator_.fresh(pool_.empty() ? options_.max_length : 0), {}};
    const Parsed& parent =
        pool_.empty() ? none
                      : pool_[takes_newest ? pool_.size() - 1 : mutator_.below(pool_.size())];
    Text input = mutator_.broken(parent.input, parent.parse);
    if (is_new(input, false)) return NearMiss{std::move(input), parent.input};
  }
  return std::nullopt;
}

}  // namespace lpeg
