#include "proofs/time/cycles.h"

#include <algorithm>
#include <map>
#include <queue>
#include <set>

namespace lpeg {
namespace {

struct Step {
  RuleId from;
  RuleId to;
  Surroundings text;

  std::size_t length() const { return text.before.size() + text.after.size(); }
};

using Steps = std::map<RuleId, std::vector<Step>>;

/// For each rule, the last step of a shortest way there from `start`: Dijkstra's algorithm.
std::map<RuleId, const Step*> ways_from(RuleId start, const Steps& steps, Budget& budget) {
  std::map<RuleId, const Step*> last;
  std::multimap<std::size_t, std::pair<RuleId, const Step*>> queue{{0, {start, nullptr}}};
  while (!queue.empty()) {
    const auto [length, reached] = *queue.begin();
    queue.erase(queue.begin());
    budget.tick(4);
    if (!last.insert(reached).second || !steps.contains(reached.first)) continue;
    for (const Step& step : steps.at(reached.first))
      queue.emplace(length + step.length(), std::pair(step.to, &step));
  }
  return last;
}

/// It starts at its first step with text, so that one cycle has one form from wherever it was
/// found.
Cycle cycle_of(std::vector<const Step*> way) {
  const auto first = std::ranges::min_element(
      way, {}, [](const Step* step) { return std::pair(step->text.before.empty(), step->from); });
  std::ranges::rotate(way, first);
  Cycle cycle{way.front()->from, {}, {}};
  for (const Step* step : way) {
    cycle.opening += step->text.before;
    cycle.closing.insert(0, step->text.after);
  }
  return cycle;
}

void add_cycles(const Steps& steps, Budget& budget, std::vector<Cycle>& cycles) {
  std::map<RuleId, std::vector<const Step*>> into;
  for (const auto& [rule, own] : steps) {
    for (const Step& step : own) into[step.to].push_back(&step);
  }
  for (const auto& [callee, calls] : into) {
    const std::map<RuleId, const Step*> last = ways_from(callee, steps, budget);
    for (const Step* call : calls) {
      if (!last.contains(call->from)) continue;
      std::vector<const Step*> way{call};
      while (way.back()->from != callee) way.push_back(last.at(way.back()->from));
      budget.tick(way.size());
      cycles.push_back(cycle_of({way.rbegin(), way.rend()}));
    }
  }
}

bool has_words(const Text& text) { return std::ranges::count_if(text, is_word) > 1; }

}  // namespace

std::vector<Cycle> find_cycles(const ClassifiedGrammar& owner, Cover& cover,
                               const std::vector<RuleId>& component, Budget& budget) {
  std::vector<Cycle> cycles;
  for (const std::size_t attempt : {0U, 1U}) {
    Steps steps;
    for (const RuleId rule : component) {
      for (const CallSite& site : owner.calls().sites(rule)) {
        if (!owner.calls().all().same_component(rule, site.callee)) continue;
        if (std::optional<Surroundings> text = cover.surroundings(site.expr, attempt))
          steps[rule].push_back({rule, site.callee, std::move(*text)});
      }
    }
    const auto plain = static_cast<std::ptrdiff_t>(cycles.size());
    add_cycles(steps, budget, cycles);
    // The second attempt has white space, which is needed only to keep words apart.
    const auto is_needless = [&](const Cycle& cycle) {
      return cycle.opening.empty() || (attempt == 1 && !has_words(cycle.opening + cycle.closing));
    };
    cycles.erase(std::remove_if(cycles.begin() + plain, cycles.end(), is_needless), cycles.end());
  }
  const auto key = [](const Cycle& cycle) {
    return std::tuple(cycle.opening.size() + cycle.closing.size(), TextView(cycle.opening),
                      TextView(cycle.closing), cycle.rule);
  };
  std::ranges::sort(cycles, {}, key);
  cycles.erase(std::ranges::unique(cycles, {}, key).begin(), cycles.end());
  return cycles;
}

}  // namespace lpeg
