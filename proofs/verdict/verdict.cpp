#include "proofs/verdict/verdict.h"

#include <fmt/format.h>

namespace lpeg {

std::string_view name_of(const Verdict& verdict) {
  if (std::holds_alternative<Equivalent>(verdict)) return "equivalent";
  return std::holds_alternative<Different>(verdict) ? "different" : "unknown";
}

std::vector<std::string> assumptions_of(const Verdict& verdict) {
  if (const auto* equivalent = std::get_if<Equivalent>(&verdict)) return equivalent->assumes;
  std::vector<std::string> lines;
  if (const auto* different = std::get_if<Different>(&verdict)) {
    for (const auto& [code, answer] : different->answers)
      lines.push_back(answer.is_only_run
                          ? fmt::format("the code at {} does not throw", answer.place)
                          : fmt::format("the code at {} returns {}", answer.place, answer.holds));
  }
  return lines;
}

}  // namespace lpeg
