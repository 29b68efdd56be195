// Standard output and standard error.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "engine/base/json.h"
#include "engine/base/source.h"

namespace lpeg::cli {

/// The version of every JSON object that a command prints.
constexpr int kSchema = 1;

/// Throws InputError if standard output cannot be written, so that a full disk is no success.
void print(std::string_view text);
void print_line(std::string_view line);
void print_json(const Json& object);
void flush_output();

/// A block of Markdown in which nothing is markup: its fence is longer than any that the text has.
std::string fenced(const std::string& text);
/// Words with commas between them, indented, in lines of moderate length.
std::string wrapped_list(const std::vector<std::string>& words);
/// A workflow command of GitHub Actions, as one line with its line break.
std::string annotation(std::string_view level, const Source& source, Span span,
                       std::string_view title, const std::string& message);
std::string annotation(std::string_view level, const std::string& file, Position at,
                       std::string_view title, const std::string& message);
void print_error(std::string_view line);

}  // namespace lpeg::cli
