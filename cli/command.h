// What a command is: a name, its flags, and a function that runs it. The commands describe their
// flags through this small interface so that only one file has to compile CLI11.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "render/output.h"

namespace CLI {  // NOLINT(*-identifier-naming)
class App;
}

namespace lpeg::cli {

using render::Format;

/// Binds flags to variables. A variable's first value is the default, which the help shows.
class Flags {
 public:
  explicit Flags(CLI::App& app) : app_(app) {}

  void operand(const std::string& name, std::string& value, const std::string& help);
  /// Any number of further operands, and at least `least`.
  void operands(const std::string& name, std::vector<std::string>& values, int least,
                const std::string& help);
  /// A paragraph at the end of the help.
  void explain(const std::string& text);
  void toggle(const std::string& name, bool& value, const std::string& help);
  void text(const std::string& name, const std::string& placeholder, std::string& value,
            const std::string& help);
  /// Hands each value to `take`, which throws InputError if it is wrong.
  void parsed(const std::string& name, const std::string& placeholder,
              const std::function<void(const std::string&)>& take, const std::string& help);
  /// The largest value stands for "not given".
  void number(const std::string& name, std::size_t& value, std::size_t least,
              const std::string& help);
  void seconds(const std::string& name, double& value, const std::string& help);

  /// Sets `given` if the flag, which has been described, is on the command line.
  void note_if_given(const std::string& name, bool& given);

  /// One of the names of `values`.
  template <class Target, class T>
  void one_of(const std::string& name, Target& target, const std::map<std::string, T>& values,
              const std::string& help) {
    std::vector<std::string> names;
    std::string chosen;
    for (const auto& [key, value] : values) {
      names.push_back(key);
      if (target == value) chosen = key;
    }
    one_of_names(
        name, names, chosen, [&target, values](const std::string& key) { target = values.at(key); },
        help);
  }

 private:
  void one_of_names(const std::string& name, const std::vector<std::string>& names,
                    const std::string& chosen,
                    const std::function<void(const std::string&)>& choose, const std::string& help);

  CLI::App& app_;
};

class Command {
 public:
  Command() = default;
  virtual ~Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;

  virtual void describe(Flags& flags) = 0;
  virtual Status run() = 0;
  /// For a command that runs another: where to put the words after `--`.
  virtual std::vector<std::string>* other_command() { return nullptr; }
  virtual Format format() const = 0;
};

struct CommandEntry {
  std::string name;
  std::string summary;
  std::unique_ptr<Command> command;
};

CommandEntry check_command();
CommandEntry equiv_command();
CommandEntry diff_command();
CommandEntry lint_command();
CommandEntry classify_command();
CommandEntry compile_command();
CommandEntry translate_command();
CommandEntry match_command();
CommandEntry examples_command();
CommandEntry generate_command();
CommandEntry fuzz_command();
CommandEntry coverage_command();
CommandEntry conform_command();

/// Parses the arguments. Returns the command to run; or, having printed the help or an error, the
/// exit code.
std::variant<Command*, Status> parse_arguments(int argc, const char* const* argv,
                                               const std::vector<CommandEntry>& commands);

}  // namespace lpeg::cli
