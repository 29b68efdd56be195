#include "render/output.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>

namespace lpeg::render {

// The runner takes a line for a command if it begins with `::` after any white space, or has `##[`.
std::string inert(std::string_view lines) {
  std::string text;
  bool is_at_start = true;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const char c = lines[i];
    if ((is_at_start && lines.substr(i, 2) == "::") || (c == '#' && lines.substr(i, 3) == "##[")) {
      text += escape(static_cast<Symbol>(c));
    } else {
      text += c;
    }
    // Any byte beyond ASCII may be part of a space.
    is_at_start = c == '\n' || (is_at_start && (c == ' ' || c == '\t' || (c & 0x80) != 0));
  }
  return text;
}

std::string fenced(const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fence + "text\n" + text + fence + "\n\n";
}

std::string annotation(std::string_view level, const Source& source, Span span,
                       std::string_view title, const std::string& message) {
  return annotation(level, {source.part_at(span.begin).name, message, source.position(span.begin)},
                    title);
}

std::string annotation(std::string_view level, const Problem& problem, std::string_view title) {
  const auto data = [](const std::string& text) {
    return absl::StrReplaceAll(text, {{"%", "%25"}, {"\r", "%0D"}, {"\n", "%0A"}});
  };
  const auto property = [&](const std::string& text) {
    return absl::StrReplaceAll(data(text), {{":", "%3A"}, {",", "%2C"}});
  };
  const Position at = problem.position.value_or(Position());
  return fmt::format("::{} file={},line={},col={},title={}::{}\n", level, property(problem.file),
                     at.line, at.column, property(std::string(title)), data(problem.cause));
}

Json result_object(std::initializer_list<std::pair<std::string_view, Json>> fields) {
  Json object = Json::object({{"schema", kSchema}});
  for (const auto& [key, value] : fields) object.set(key, value);
  return object;
}

void add_engine(Json& object, const std::string& name) {
  if (!name.empty()) object.set("engine", name);
}

Output of_limit(const std::string& reason, Format format) {
  return {format == Format::json
              ? line_of(result_object({{"verdict", "unknown"}, {"reason", reason}}))
              : "",
          "lpeg-verify: unknown: " + reason + '\n'};
}

}  // namespace lpeg::render
