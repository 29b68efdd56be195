// A shell command whose output is read line by line, with a time limit on each line.
#pragma once

#include <string>
#include <variant>

#include "engine/base/child.h"
#include "engine/base/files.h"

namespace lpeg::conform {

class Process {
 public:
  using Silence = Child::Silence;

  /// `input` is all of its standard input. It gets a TMPDIR of its own.
  Process(const std::string& command, const std::string& input);

  /// A line too long to be an answer is cut off.
  std::variant<std::string, Silence> read_line(double timeout_seconds) {
    return child_.read_line(Budget({.timeout_seconds = timeout_seconds}));
  }
  /// The start of what it has written to standard error.
  std::string errors() const;

 private:
  TemporaryFolder folder_;
  Child child_;
};

}  // namespace lpeg::conform
