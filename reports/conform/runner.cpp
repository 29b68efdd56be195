#include "reports/conform/runner.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <span>

#include "oracle/interpreter.h"
#include "reports/conform/cover.h"
#include "reports/conform/sample.h"

namespace lpeg::conform {
namespace {

struct Judged {
  Outcome outcome = Outcome::agree;
  /// Without what only `explain` gives.
  Departure departure{};
  std::size_t inputs = 0;
  bool tried = true;
};

/// What the reference interpreter consumes of each input, if white space is skipped like that.
std::vector<std::optional<double>> reference_on(const Trial& trial,
                                                Spacing spacing = Spacing::between) {
  const Operand operand = trial.sample.operand(spacing);
  std::vector<std::optional<double>> lengths;
  for (const Text& input : trial.inputs) {
    Budget budget;
    lengths.push_back(
        symbols_consumed(oracle::consume(operand.grammar(), operand.rule, input, budget), input,
                         operand.grammar().alphabet()));
  }
  return lengths;
}

/// `spacing` is the engine's own. It excuses an answer only if it explains every result in it.
Judged judge(const Trial& trial, const Answer& answer, Spacing spacing) {
  if (answer.status == Status::unsupported) return {Outcome::unsupported};
  if (answer.status != Status::answered) {
    const Outcome kind = answer.status == Status::crash ? Outcome::crash : Outcome::timeout;
    return {kind, {.kind = kind, .message = answer.message}, 0, answer.tried};
  }
  const auto expected = reference_on(trial);
  if (answer.consumed == expected) return {.inputs = trial.inputs.size()};

  // Show the first input that is wrong by both meanings, or else the first that differs.
  const auto own = reference_on(trial, spacing);
  std::size_t shown = expected.size();
  for (std::size_t i = 0; i < expected.size(); ++i) {
    if (answer.consumed[i] == expected[i]) continue;
    const bool wrong_by_both = answer.consumed[i] != own[i];
    if (wrong_by_both || shown == expected.size()) shown = i;
    if (wrong_by_both) break;
  }
  const Outcome kind = answer.consumed == own ? Outcome::own_meaning : Outcome::wrong;
  return {kind,
          {.kind = kind,
           .input = trial.inputs[shown],
           .expected = expected[shown],
           .actual = answer.consumed[shown]},
          trial.inputs.size()};
}

/// Asks the engine about each sample once, and about many at a time, since it may have to compile.
class Session {
 public:
  Session(const Engine& engine, const Greeting& greeting) : engine_(engine), greeting_(greeting) {}

  void ask(const std::vector<Sample>& samples) {
    std::vector<Trial> trials;
    for (const Sample& sample : samples) {
      // It stays unsupported if the engine is not asked.
      if (known_.try_emplace(sample.fields().dump(), Judged{Outcome::unsupported}).second &&
          std::ranges::includes(greeting_.extensions, sample.extensions()))
        trials.push_back({sample, covering_inputs(sample)});
    }
    const std::vector<Answer> answers = engine_.run(trials);
    for (std::size_t i = 0; i < trials.size(); ++i)
      known_[trials[i].sample.fields().dump()] = judge(trials[i], answers[i], greeting_.spacing);
  }

  const Judged& result(const Sample& sample) const { return known_.at(sample.fields().dump()); }

  /// Moves each to the simplest sample one step away that fails alike. False if none moved.
  bool shrink_once(std::span<Sample> samples) {
    std::vector<std::vector<Sample>> steps;
    std::vector<Sample> all;
    for (const Sample& sample : samples) {
      steps.push_back(simpler_samples(sample));
      all.insert(all.end(), steps.back().begin(), steps.back().end());
    }
    ask(all);
    bool moved = false;
    for (std::size_t i = 0; i < samples.size(); ++i) {
      const auto step = std::ranges::find_if(steps[i], [&](const Sample& next) {
        return result(next).tried && result(next).outcome == result(samples[i]).outcome;
      });
      if (step == steps[i].end()) continue;
      samples[i] = *step;
      moved = true;
    }
    return moved;
  }

  std::vector<Departure> explain(const std::vector<Sample>& samples) const {
    std::vector<Departure> departures;
    std::vector<Trial> trials;
    std::map<std::string, std::size_t> indices;
    for (const Sample& sample : samples) {
      const auto [entry, added] = indices.emplace(sample.fields().dump(), departures.size());
      if (!added) {
        ++departures[entry->second].cases;
        continue;
      }
      Departure& departure = departures.emplace_back(result(sample).departure);
      departure.grammar = sample.text();
      departure.atomic = sample.atomic;
      if (!departure.has_result()) departure.input = failing_input(sample);
      if (!departure.input) continue;
      departure.expected = reference_on({sample, {*departure.input}}).front();
      trials.push_back({sample, {}, departure.input});
    }
    const std::vector<Answer> answers = engine_.run(trials);
    for (std::size_t i = 0; i < trials.size(); ++i) {
      Departure& departure = departures[indices.at(trials[i].sample.fields().dump())];
      departure.source = answers[i].source;
      departure.reproduce = answers[i].reproduce;
    }
    return departures;
  }

 private:
  /// For a crash or a hang, which the engine reports for a whole request.
  std::optional<Text> failing_input(const Sample& sample) const {
    const auto fails = [&](const std::vector<Text>& inputs) {
      const Status status = engine_.run({{sample, inputs}}).front().status;
      return status == Status::crash || status == Status::timeout;
    };
    std::vector<Text> inputs = covering_inputs(sample);
    if (fails({inputs.front()})) return inputs.front();
    while (inputs.size() > 1) {
      const auto middle = inputs.begin() + (std::ssize(inputs) / 2);
      inputs = fails({inputs.begin(), middle}) ? std::vector(inputs.begin(), middle)
                                               : std::vector(middle, inputs.end());
    }
    return fails(inputs) ? std::optional(inputs.front()) : std::nullopt;
  }

  const Engine& engine_;
  const Greeting& greeting_;
  std::map<std::string, Judged> known_;
};

/// On these samples the engine skips white space just as its adapter has declared. So they are
/// shrunk on our model of that, which needs no compiler, and the engine is run only on the result.
std::vector<Sample> shrunk_on_own_meaning(const std::vector<Sample>& samples, Session& session,
                                          const Greeting& greeting) {
  const auto run = [&](const std::vector<Trial>& trials) {
    std::vector<Answer> answers(trials.size());
    for (std::size_t i = 0; i < trials.size(); ++i)
      answers[i].consumed = reference_on(trials[i], greeting.spacing);
    return answers;
  };
  const Engine meaning{greeting.name, nullptr, run};
  Session on_meaning(meaning, greeting);
  std::vector shrunk = samples;
  on_meaning.ask(shrunk);
  while (on_meaning.shrink_once(shrunk)) {
  }
  session.ask(shrunk);
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (session.result(shrunk[i]).outcome != Outcome::own_meaning) shrunk[i] = samples[i];
  }
  return shrunk;
}

}  // namespace

EngineReport test_engine(const Engine& engine, const SuiteOptions& options,
                         const Progress& progress) {
  const std::variant<Greeting, std::string> greeted = engine.greet();
  if (const auto* reason = std::get_if<std::string>(&greeted))
    return {.name = engine.label, .not_run = *reason};
  const auto& greeting = std::get<Greeting>(greeted);
  EngineReport report{.name = greeting.name,
                      .version = greeting.version,
                      .alphabet = greeting.alphabet,
                      .takes_regexes = greeting.takes_regexes,
                      .spacing = greeting.spacing};

  if (progress) progress("testing", displayable(report.name));
  const std::vector<Case> cases =
      (report.takes_regexes ? regex_suite : grammar_suite)(options, report.alphabet);
  std::vector<Sample> samples(cases.size());
  std::ranges::transform(cases, samples.begin(), &Case::sample);
  Session session(engine, greeting);
  session.ask(samples);

  std::vector<Sample> failing;
  std::vector<Sample> differing;
  for (const auto& [feature, sample] : cases) {
    const Judged& result = session.result(sample);
    ++report.features[feature].values.at(index_of(result.outcome));
    report.inputs += result.inputs;
    if (result.tried && result.outcome != Outcome::agree && result.outcome != Outcome::unsupported)
      (result.outcome == Outcome::own_meaning ? differing : failing).push_back(sample);
  }
  // Each try at a hang costs the whole time limit, so many hangs are left as they are.
  constexpr std::size_t kMostHangsToShrink = 3;
  const auto left_alone = std::ranges::partition(failing, [&](const Sample& sample) {
    return session.result(sample).outcome != Outcome::timeout ||
           report.total().of(Outcome::timeout) <= kMostHangsToShrink;
  });
  while (session.shrink_once({failing.begin(), left_alone.begin()})) {
    if (progress) progress("shrinking for", displayable(report.name));
  }
  std::ranges::copy(shrunk_on_own_meaning(differing, session, greeting),
                    std::back_inserter(failing));
  for (const Departure& departure : session.explain(failing)) report.add(departure);
  return report;
}

}  // namespace lpeg::conform
