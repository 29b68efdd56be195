#include "cli/output.h"

#include <absl/strings/str_replace.h>
#include <fmt/format.h>
#include <cerrno>
#include <cstdio>
#include <string>
#include <system_error>
#include <utility>

#include "engine/base/errors.h"

namespace lpeg::cli {
namespace {

[[noreturn]] void cannot_write() {
  throw InputError("<stdout>: error: cannot write it: " + std::generic_category().message(errno));
}

}  // namespace

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) cannot_write();
}

void print_line(std::string_view line) {
  print(line);
  print("\n");
}

void print_json(const Json& object) { print_line(object.dump()); }

void flush_output() {
  if (std::fflush(stdout) != 0) cannot_write();
}

std::string fenced(const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fence + "text\n" + text + fence + "\n\n";
}

std::string wrapped_list(const std::vector<std::string>& words) {
  constexpr std::size_t kWidth = 100;
  std::string text;
  std::string line = " ";
  for (const std::string& word : words) {
    if (line.size() > 1 && line.size() + word.size() + 2 > kWidth)
      text += std::exchange(line, " ") + '\n';
    line += ' ' + word + ',';
  }
  line.pop_back();
  return text + line;
}

std::string annotation(std::string_view level, const Source& source, Span span,
                       std::string_view title, const std::string& message) {
  return annotation(level, source.part_at(span.begin).name, source.position(span.begin), title,
                    message);
}

std::string annotation(std::string_view level, const std::string& file, Position at,
                       std::string_view title, const std::string& message) {
  const auto data = [](const std::string& text) {
    return absl::StrReplaceAll(text, {{"%", "%25"}, {"\r", "%0D"}, {"\n", "%0A"}});
  };
  const auto property = [&](const std::string& text) {
    return absl::StrReplaceAll(data(text), {{":", "%3A"}, {",", "%2C"}});
  };
  return fmt::format("::{} file={},line={},col={},title={}::{}\n", level, property(file), at.line,
                     at.column, property(std::string(title)), data(message));
}

void print_error(std::string_view line) {
  // There is nowhere left to report a failure of either call.
  (void)std::fflush(stdout);
  (void)std::fputs((std::string(line) + '\n').c_str(), stderr);
}

}  // namespace lpeg::cli
