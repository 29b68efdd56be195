#include "cli/command.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "cli/output.h"
#include "engine/base/errors.h"
#include "engine/base/spelling.h"
#include "engine/unicode/unicode.h"
#include "lint/codes.h"
#include "proofs/solver/solver.h"

namespace lpeg::cli {
namespace {

constexpr const char* kFooter = R"(Operands:
  FILE, FILE:RULE   a grammar's start rule, or the named one; - is standard input
  FILE.abnf[:RULE]  a specification in ABNF, which is compared in full mode
  peg:TEXT          an expression, or whole rules, in Ford's notation
  re:TEXT           a regex with PCRE2's meaning, anchored at the start

Exit codes: 0 yes, 1 no, 2 bad usage or input, 3 unknown, 4 internal disagreement)";

std::string usage_error(const CLI::App& app, const CLI::ParseError& error,
                        const std::vector<CommandEntry>& commands) {
  if (!app.get_subcommands().empty()) {
    return fmt::format("{}\nSee 'lpeg-verify {} --help'.", displayable(error.what()),
                       app.get_subcommands().front()->get_name());
  }
  std::vector<std::string_view> names;
  names.reserve(commands.size());
  for (const CommandEntry& entry : commands) names.emplace_back(entry.name);
  const std::string cause =
      app.remaining().empty()
          ? "a command is needed"
          : fmt::format("there is no command '{}'{}", displayable(app.remaining().front()),
                        did_you_mean(app.remaining().front(), names));
  return cause + "\nSee 'lpeg-verify --help'.";
}

std::vector<std::string> values_of(const CLI::Option& option) {
  const std::string type = option.get_type_name();
  if (type.find('|') != std::string::npos) return absl::StrSplit(type, '|');
  std::vector<std::string> values;
  if (type != "CODE") return values;
  for (const CodeInfo& info : lint_codes()) values.emplace_back(info.name);
  return values;
}

/// For the completion scripts of the shells: what may follow `words`, which are those before the
/// one that is being typed, and last that one. It prints nothing where a file's name is wanted.
void print_completions(const CLI::App& app, const std::vector<std::string>& words) {
  std::vector<std::string> offers;
  if (words.size() == 1) offers = {"--help", "--version"};
  for (const CLI::App* command : app.get_subcommands([](const CLI::App*) { return true; })) {
    if (words.size() == 1) offers.push_back(command->get_name());
    if (words.size() < 2 || words.front() != command->get_name()) continue;
    for (const CLI::Option* option :
         command->get_options([](const CLI::Option* one) { return !one->get_lnames().empty(); })) {
      const std::string name = "--" + option->get_lnames().front();
      if (words.back().starts_with('-')) offers.push_back(name);
      if (words[words.size() - 2] == name && !words.back().starts_with('-'))
        offers = values_of(*option);
    }
  }
  for (const std::string& offer : offers) {
    if (offer.starts_with(words.back())) print({offer + '\n'});
  }
}

}  // namespace

void Flags::operand(const std::string& name, std::string& value, const std::string& help) {
  app_.add_option(name, value, help)->required()->type_name("");
}

void Flags::operands(const std::string& name, std::vector<std::string>& values, int least,
                     const std::string& help) {
  // Bound to a vector, a path such as "[a,b]" would be split as a list. So these are taken from
  // what CLI11 leaves over, and the option stands only in the help.
  app_.add_option(name + "...")->description(help)->expected(0);
  app_.allow_extras()->parse_complete_callback([&app = app_, &values, name, least] {
    bool flags_ended = false;
    for (const std::string& value : app.remaining()) {
      if (!flags_ended && value == "--") {
        flags_ended = true;
      } else if (!flags_ended && value.size() > 1 && value.starts_with('-')) {
        throw CLI::ExtrasError({value});
      } else {
        values.push_back(value);
      }
    }
    if (std::ssize(values) < least) throw CLI::RequiredError(name);
  });
}

void Flags::explain(const std::string& text) { app_.footer(text + "\n\n" + kFooter); }

void Flags::toggle(const std::string& name, bool& value, const std::string& help) {
  app_.add_flag(name, value, help);
}

void Flags::text(const std::string& name, const std::string& placeholder, std::string& value,
                 const std::string& help) {
  const auto store = [&value, name](const std::string& given) {
    if (given.empty()) throw CLI::ValidationError(name, "the value is empty");
    value = given;
  };
  app_.add_option_function<std::string>(name, store, help)
      ->type_name(placeholder)
      ->default_str(value);
}

void Flags::parsed(const std::string& name, const std::string& placeholder,
                   const std::function<void(const std::string&)>& take, const std::string& help) {
  const auto store = [take, name](const std::string& given) {
    try {
      take(given);
    } catch (const InputError& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  app_.add_option_function<std::string>(name, store, help)
      ->type_name(placeholder)
      ->trigger_on_parse();
}

void Flags::number(const std::string& name, std::size_t& value, std::size_t least,
                   const std::string& help) {
  const auto store = [&value, name, least](const std::string& given) {
    if (absl::SimpleAtoi(given, &value) && value >= least) return;
    throw CLI::ValidationError(name,
                               fmt::format("'{}' is not a whole number from {} up", given, least));
  };
  app_.add_option_function<std::string>(name, store, help)
      ->type_name("N")
      ->default_str(value == std::numeric_limits<std::size_t>::max() ? "" : std::to_string(value));
}

void Flags::seconds(const std::string& name, double& value, const std::string& help) {
  const auto store = [&value, name](const std::string& given) {
    if (absl::SimpleAtod(given, &value) && std::isfinite(value) && value > 0) return;
    throw CLI::ValidationError(name,
                               fmt::format("'{}' is not a positive number of seconds", given));
  };
  app_.add_option_function<std::string>(name, store, help)
      ->type_name("SECONDS")
      ->default_str(fmt::format("{}", value));
}

void Flags::note_if_given(const std::string& name, bool& given) {
  app_.get_option(name)->each([&given](const std::string&) { given = true; });
}

void Flags::one_of_names(const std::string& name, const std::vector<std::string>& names,
                         const std::string& chosen,
                         const std::function<void(const std::string&)>& choose,
                         const std::string& help) {
  const auto store = [choose, name, names](const std::string& given) {
    if (std::ranges::find(names, given) != names.end()) return choose(given);
    throw CLI::ValidationError(
        name, fmt::format("'{}' is not one of {}", given, absl::StrJoin(names, ", ")));
  };
  app_.add_option_function<std::string>(name, store, help)
      ->type_name(absl::StrJoin(names, "|"))
      ->default_str(chosen);
}

std::variant<Command*, Status> parse_arguments(int argc, const char* const* argv,
                                               const std::vector<CommandEntry>& commands) {
  CLI::App app("Proves things about parsing expression grammars.", "lpeg-verify");
  app.footer(kFooter);
  app.require_subcommand(1);
  app.set_version_flag("--version", [] {
    return fmt::format("lpeg-verify {} (Z3 {}, Unicode {})", LPEG_VERSION, z3_version(),
                       unicode_version());
  });
  Command* chosen = nullptr;
  for (const CommandEntry& entry : commands) {
    CLI::App* subcommand = app.add_subcommand(entry.name, entry.summary);
    subcommand->callback([&] { chosen = entry.command.get(); });
    Flags flags(*subcommand);
    entry.command->describe(flags);
    std::vector<std::string>* other = entry.command->other_command();
    if (other == nullptr || argc < 2 || entry.name != argv[1]) continue;
    const auto* dashes = std::find(argv, argv + argc, std::string_view("--"));
    if (dashes != argv + argc) other->assign(dashes + 1, argv + argc);
    argc = static_cast<int>(dashes - argv);
  }
  if (argc > 2 && std::string_view(argv[1]) == "--complete") {
    print_completions(app, {argv + 2, argv + argc});
    return Status::success;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& help) {
    app.exit(help);
    return Status::success;
  } catch (const CLI::ParseError& error) {
    print_error("lpeg-verify: error: " + usage_error(app, error, commands));
    return Status::bad_input;
  }
  return chosen;
}

}  // namespace lpeg::cli
