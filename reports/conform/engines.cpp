#include "reports/conform/engines.h"

#include <fmt/format.h>

#include "engine/base/errors.h"
#include "engine/match/matcher.h"

namespace lpeg::conform {
namespace {

using MakeMatcher = std::unique_ptr<Matcher> (*)(const Operand&, Budget&);

Answer run_ours(MakeMatcher make, const Trial& trial, double seconds) {
  Answer answer;
  try {
    Budget budget({.timeout_seconds = seconds});
    const std::unique_ptr<Matcher> matcher = make(trial.sample.operand(), budget);
    for (const Text& input : trial.inputs) {
      matcher->feed(encode(input));
      answer.consumed.push_back(matcher->finish());
    }
  } catch (const InputError& error) {
    return {.status = Status::unsupported, .message = error.what()};
  } catch (const LimitError& error) {
    return {.status = Status::timeout, .message = error.what()};
  }
  return answer;
}

Engine our_engine(const std::string& name, MakeMatcher make, const std::string& version,
                  double seconds) {
  const auto run = [=](const std::vector<Trial>& trials) {
    std::vector<Answer> answers;
    answers.reserve(trials.size());
    for (const Trial& trial : trials) answers.push_back(run_ours(make, trial, seconds));
    return answers;
  };
  const std::string label = std::string(kOurPrefix) + name;
  Greeting greeting{.name = label,
                    .version = version,
                    .alphabet = Alphabet::unicode,
                    .extensions = {kExtensions.begin(), kExtensions.end()}};
  return {label, [=] { return greeting; }, run};
}

struct ShippedAdapter {
  const char* engine;
  const char* script;
  const char* arguments = "";
  bool by_default = false;
};

constexpr std::array<ShippedAdapter, 14> kShippedAdapters{{
    {.engine = "lpeg", .script = "lpeg", .by_default = true},
    {.engine = "ohm", .script = "ohm"},
    {.engine = "parsimonious", .script = "parsimonious"},
    {.engine = "peg", .script = "peg", .by_default = true},
    {.engine = "peggy", .script = "peggy", .by_default = true},
    {.engine = "pegjs", .script = "peggy", .arguments = "pegjs"},
    {.engine = "pegtl", .script = "pegtl", .by_default = true},
    {.engine = "pest", .script = "pest", .by_default = true},
    {.engine = "pest-crate", .script = "pest", .arguments = "newest"},
    {.engine = "pest-extras", .script = "pest", .arguments = "newest+extras"},
    {.engine = "pigeon", .script = "pigeon"},
    {.engine = "pointlander-peg", .script = "pointlander"},
    {.engine = "rust-peg", .script = "rust_peg"},
    {.engine = "pcre2", .script = "pcre2", .by_default = true},
}};

}  // namespace

Engine adapter_engine(const std::string& label, const Adapter& adapter) {
  const auto run = [adapter](const std::vector<Trial>& trials) {
    std::vector<Request> requests;
    for (const Trial& trial : trials) {
      requests.push_back({trial.sample.fields(), trial.inputs});
      if (trial.explain) requests.back().fields.set("explain", trial.explain);
    }
    return adapter.ask(requests);
  };
  return {label, [adapter] { return adapter.greet(); }, run};
}

std::vector<Engine> known_engines(const std::string& folder, const std::string& our_version,
                                  double seconds_per_request) {
  std::vector engines{
      our_engine("dfa", make_dfa_matcher, our_version, seconds_per_request),
      our_engine("machine", make_machine_matcher, our_version, seconds_per_request)};
  for (const ShippedAdapter& shipped : kShippedAdapters) {
    const std::string script = shell_word(fmt::format("{}/{}.mjs", folder, shipped.script));
    engines.push_back(adapter_engine(
        shipped.engine,
        {fmt::format("node {} {}", script, shipped.arguments), seconds_per_request}));
    engines.back().by_default = shipped.by_default;
  }
  return engines;
}

}  // namespace lpeg::conform
