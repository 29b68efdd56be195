#include "inputs/parsers/parser.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <csignal>
#include <filesystem>

#include "engine/base/json.h"
#include "engine/base/utf8.h"

namespace lpeg::parsers {
namespace {

using Kind = Response::Kind;

/// A shell or `cargo run` gives 128 and the signal for a program that has crashed.
int signal_of(Child::Ending ending) {
  constexpr int kBase = 128;
  for (const int fatal : {SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGSEGV}) {
    if (ending.code == kBase + fatal) return fatal;
  }
  return ending.signal;
}

std::string words_for(Child::Ending ending) {
  return signal_of(ending) != 0 ? fmt::format("signal {}", signal_of(ending))
                                : fmt::format("exit code {}", ending.code);
}

}  // namespace

Response Parser::run(const Text& input, const Budget& clock) {
  const auto begin = std::chrono::steady_clock::now();
  Response response = command_.is_persistent ? ask(input, clock) : run_once(input, clock);
  response.seconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
  return response;
}

// Standard input is a file too, so it does not matter whether the command reads it.
Response Parser::run_once(const Text& input, const Budget& clock) {
  const std::string path = folder_.path("input");
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);  // The command may have put anything there.
  write_file(path, bytes_of(input, alphabet_));
  std::vector<std::string> arguments = command_.arguments;
  int names = 0;
  for (std::string& argument : arguments) names += absl::StrReplaceAll({{"@@", path}}, &argument);
  const Child child(std::move(arguments), {.input_file = names > 0 ? "" : path});
  const std::optional<Child::Ending> ending = child.wait(clock);
  if (!ending) return {Kind::hangs};
  if (signal_of(*ending) != 0) return {Kind::crashes, words_for(*ending)};
  return ending->code == 0 ? Response{Kind::accepts} : Response{Kind::rejects, words_for(*ending)};
}

Response Parser::ask(const Text& input, const Budget& clock) {
  // Only one that has answered is asked again.
  std::unique_ptr<Child> server = std::move(server_);
  if (!server)
    server =
        std::make_unique<Child>(command_.arguments, Streams{.has_input = true, .has_output = true});
  server->write(Json(json_text(input, alphabet_)).dump() + '\n', clock);
  while (!clock.deadline()) {
    const auto answer = server->read_line(clock);
    const auto* line = std::get_if<std::string>(&answer);
    if (line == nullptr) break;
    const std::string word(absl::StripAsciiWhitespace(*line));
    if (word != "accept" && word != "reject") continue;
    server_ = std::move(server);
    return {word == "accept" ? Kind::accepts : Kind::rejects};
  }
  const std::optional<Child::Ending> ending = server->wait(clock);
  return ending ? Response{Kind::crashes, words_for(*ending)} : Response{Kind::hangs};
}

}  // namespace lpeg::parsers
