#include "reports/conform/confirm.h"

#include <fmt/format.h>

#include "reports/conform/process.h"

namespace lpeg::conform {
namespace {

std::optional<bool> happens_again(const Departure& departure) {
  constexpr double kSecondsToBuild = 600;
  constexpr double kSecondsOfAHang = 20;
  Process process(departure.reproduce, "");
  const auto line =
      process.read_line(departure.kind == Outcome::timeout ? kSecondsOfAHang : kSecondsToBuild);
  if (const auto* printed = std::get_if<std::string>(&line)) {
    return departure.has_result() &&
           *printed == (departure.actual ? fmt::format("{}", *departure.actual) : "no match");
  }
  if (departure.kind != Outcome::crash) {
    return departure.kind == Outcome::timeout &&
           std::get<Process::Silence>(line) == Process::Silence::timed_out;
  }
  // A command that is merely broken prints no result either, so it has to fail in the same words.
  const std::string words = departure.message.substr(0, departure.message.find('\n'));
  if (words.empty() || process.errors().find(words) == std::string::npos) return std::nullopt;
  return true;
}

}  // namespace

void confirm_disagreements(EngineReport& report) {
  for (Departure& departure : report.disagreements) {
    if (!departure.reproduce.empty()) departure.confirmed = happens_again(departure);
  }
}

}  // namespace lpeg::conform
