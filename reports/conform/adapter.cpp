#include "reports/conform/adapter.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

#include "engine/base/errors.h"
#include "reports/conform/process.h"

namespace lpeg::conform {
namespace {

constexpr std::size_t kProtocol = 1;

/// The next line as `read` understands it, or else the answer that says what went wrong.
template <class Read>
auto next_message(Process& process, double seconds, Read read)
    -> std::variant<decltype(read(Json())), Answer> {
  const auto line = process.read_line(seconds);
  if (const auto* silence = std::get_if<Process::Silence>(&line)) {
    if (*silence == Process::Silence::timed_out)
      return Answer{.status = Status::timeout,
                    .message = fmt::format("no answer in {} s", seconds)};
    const std::string errors(absl::StripAsciiWhitespace(process.errors()));
    return Answer{.status = Status::crash,
                  .message = errors.empty() ? "the adapter ended with no answer or message"
                                            : "the adapter ended: " + errors};
  }
  try {
    return read(Json::parse(std::get<std::string>(line)));
  } catch (const InputError& error) {
    constexpr std::size_t kShown = 200;
    return Answer{.status = Status::crash,
                  .message = "the adapter broke the protocol: " +
                             std::string(error.what()).substr(0, kShown)};
  }
}

Greeting read_greeting(const Json& json) {
  if (json["protocol"].as_count() != kProtocol) throw InputError("only protocol 1 is known");
  const std::string symbols = json["symbols"].as_string();
  if (symbols != "bytes" && symbols != "unicode")
    throw InputError(R"("symbols" is "bytes" or "unicode")");
  Greeting greeting{json["name"].as_string(), json["version"].as_string(),
                    symbols == "bytes" ? Alphabet::bytes : Alphabet::unicode,
                    json.has("takes") && json["takes"].as_string() == "regexes"};
  if (json.has("extensions")) {
    for (const Json& name : json["extensions"].items())
      greeting.extensions.insert(name.as_string());
  }
  if (json.has("spacing")) greeting.spacing = spacing_named(json["spacing"].as_string());
  return greeting;
}

struct Reply {
  Answer answer;
};

Reply read_reply(const Json& json, std::size_t id, const Request& request) {
  if (json["id"].as_count() != id) throw InputError("an answer is out of order");
  Answer answer;
  if (json.has("source")) answer.source = json["source"].as_string();
  if (json.has("reproduce")) answer.reproduce = json["reproduce"].as_string();
  if (json.has("unsupported") || json.has("crash")) {
    answer.status = json.has("crash") ? Status::crash : Status::unsupported;
    answer.message = json[json.has("crash") ? "crash" : "unsupported"].as_string();
    return {answer};
  }
  for (const Json& length : json["consumed"].items()) {
    answer.consumed.push_back(length.is_null() ? std::nullopt : std::optional(length.as_number()));
  }
  if (request.fields.has("trees") && json.has("trees")) {
    for (const Json& tree : json["trees"].items()) answer.trees.push_back(tree.as_string());
  }
  if (answer.consumed.size() != request.inputs.size() ||
      (!answer.trees.empty() && answer.trees.size() != request.inputs.size()))
    throw InputError("there is not one result for each input");
  return {answer};
}

std::string request_lines(const std::vector<Request>& requests, std::size_t first,
                          std::size_t count) {
  std::string lines;
  for (std::size_t id = first; id < first + count; ++id) {
    Json inputs = Json::array();
    for (const Text& input : requests[id].inputs) inputs.push(input);
    Json line = requests[id].fields;
    line.set("id", id);
    line.set("inputs", std::move(inputs));
    lines += line.dump() + '\n';
  }
  return lines;
}

/// Whether it still answers at all: the first request that it has answered, or else the last one.
bool still_works(const Adapter& adapter, const std::vector<Request>& requests,
                 const std::vector<Answer>& answers) {
  const auto known = std::ranges::find(answers, Status::answered, &Answer::status);
  const Request& probe =
      known == answers.end() ? requests.back() : requests.begin()[known - answers.begin()];
  const Status status = adapter.ask({probe}).front().status;
  return status == Status::answered || status == Status::unsupported;
}

}  // namespace

std::variant<Greeting, std::string> Adapter::greet() const {
  Process process(command, "");
  constexpr double kSecondsToStart = 10;
  const auto message =
      next_message(process, std::max(seconds_per_request, kSecondsToStart), read_greeting);
  if (const auto* failure = std::get_if<Answer>(&message)) return failure->message;
  return std::get<Greeting>(message);
}

std::vector<Answer> Adapter::ask(const std::vector<Request>& requests) const {
  constexpr std::size_t kFailuresInARow = 10;
  std::vector<Answer> answers;
  std::size_t failures = 0;
  for (std::size_t batch = requests.size(); answers.size() < requests.size();) {
    if (failures == kFailuresInARow && !still_works(*this, requests, answers)) break;
    failures %= kFailuresInARow;
    const std::size_t count = std::min(batch, requests.size() - answers.size());
    const std::size_t end = answers.size() + count;
    Process process(command, request_lines(requests, answers.size(), count));
    const auto greeting = next_message(process, seconds_to_prepare, read_greeting);
    if (const auto* failure = std::get_if<Answer>(&greeting)) {
      // Some request of the batch keeps it from compiling. Halving finds which.
      batch = std::max<std::size_t>(count / 2, 1);
      if (count > 1) continue;
      answers.push_back(*failure);
      ++failures;
      continue;
    }
    batch = 2 * count;
    for (bool alive = true; alive && answers.size() < end;) {
      const std::size_t id = answers.size();
      const auto reply = next_message(process, seconds_per_request, [&](const Json& json) {
        return read_reply(json, id, requests[id]);
      });
      alive = std::holds_alternative<Reply>(reply);
      answers.push_back(alive ? std::get<Reply>(reply).answer : std::get<Answer>(reply));
      failures = alive ? 0 : failures + 1;
    }
  }
  if (answers.size() < requests.size()) {
    answers.resize(requests.size(), {.status = answers.back().status,
                                     .message = fmt::format("not tried, after {} failures in a row",
                                                            kFailuresInARow),
                                     .tried = false});
  }
  return answers;
}

}  // namespace lpeg::conform
