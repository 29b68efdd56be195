#include "cli/analysis_command.h"

#include <absl/strings/str_join.h>

#include <algorithm>

#include "cli/guard.h"
#include "cli/progress.h"

namespace lpeg::cli {

void AnalysisCommand::describe(Flags& flags) {
  describe_own(flags);
  flags.toggle("--json", json_, "Print JSON");
  flags.toggle("--bytes", bytes_, "Symbols are bytes, not Unicode scalar values");
  std::vector<std::string> names;
  for (const Dialect& dialect : dialects()) names.emplace_back(dialect.name);
  std::ranges::sort(names);
  flags.parsed(
      "--dialect", absl::StrJoin(names, "|"),
      [&](const std::string& given) { workspace_.load.dialect = DialectChoice::parse(given); },
      "Read files as this; @VERSION and +extras may follow, as in pest@2.7+extras");
  flags.toggle("--as-written", workspace_.load.as_written,
               "Follow the text where the engine departs from it");
  flags.parsed(
      "--with", "FILE", [&](const std::string& given) { workspace_.load.with.push_back(given); },
      "Another file of the same grammar; it may be repeated");
  flags.parsed(
      "--start", "RULE", [&](const std::string& given) { workspace_.starts.push_back(given); },
      "A rule that your program starts from; it may be repeated");
  flags.toggle("--no-config", no_config_, "Do not read lpeg-verify.toml");
  flags.seconds("--timeout", workspace_.limits.timeout_seconds, "Give up after this long");
  flags.number("--max-states", workspace_.limits.max_states, 1, "Give up on a larger automaton");
  flags.number("--max-memory", workspace_.limits.max_memory_mib, 1, "Give up above this many MiB");
  flags.number("--jobs", jobs_, 1, "Use at most so many threads, and not one for each core");
}

void AnalysisCommand::describe_mode(Flags& flags, Mode preset) {
  workspace_.load.mode = preset;
  std::map<std::string, Mode> modes;
  for (const Mode mode : kAllModes) modes.emplace(name_of(mode), mode);
  flags.one_of("--mode", workspace_.load.mode, modes,
               "What counts: the prefix consumed, a match of the whole input, or success");
  flags.note_if_given("--mode", workspace_.is_mode_given);
}

void AnalysisCommand::describe_format(Flags& flags, Format more) {
  const bool has_sarif = more == Format::sarif;
  flags.one_of("--format", format_,
               std::map<std::string, Format>{{"text", Format::text},
                                             {"github", Format::github},
                                             {has_sarif ? "sarif" : "markdown", more}},
               std::string("For a terminal, GitHub Actions or ") +
                   (has_sarif ? "code scanning" : "a comment on a pull request"));
}

void AnalysisCommand::describe_backend(Flags& flags, BackendKind& backend) {
  flags.one_of(
      "--backend", backend,
      std::map<std::string, BackendKind>{{"bdd", BackendKind::bdd}, {"z3", BackendKind::z3}},
      "What decides that two Boolean functions are one state");
}

void AnalysisCommand::describe_comparison(Flags& flags) {
  std::map<std::string, std::tuple<Mode, bool>> modes{{"tree", {Mode::consume, true}}};
  for (const Mode mode : kAllModes) modes.emplace(name_of(mode), std::tuple(mode, false));
  flags.one_of("--mode", mode_and_trees_, modes,
               "What counts: the prefix consumed, a match of the whole input, success, or the "
               "prefix and the parse tree");
  flags.note_if_given("--mode", workspace_.is_mode_given);
  describe_backend(flags, comparison_.backend);
  flags.toggle("--no-prove", no_prove_, "Do not have Z3 check the proof");
  describe_purity(flags, comparison_.assume_pure);
  flags.number("--bound", bound_, 0, "For recursive rules, look for witnesses up to this length");
}

void AnalysisCommand::describe_purity(Flags& flags, bool& assume_pure) {
  flags.toggle(
      "--assume-pure", assume_pure,
      "Take predicates to keep no state, and actions to do no harm in a branch that fails");
}

void AnalysisCommand::describe_drawing(Flags& flags, GeneratorOptions& options) {
  flags.number("--seed", options.seed, 0, "The same seed gives the same inputs");
  flags.number("--max-length", options.max_length, 0, "Draw no input of more symbols");
  describe_purity(flags, options.assume_pure);
}

EquivOptions AnalysisCommand::comparison_options() const {
  EquivOptions options = comparison_;
  options.check_certificate = !no_prove_;
  if (bound_ != kNotGiven) options.bound = bound_;
  return options;
}

void AnalysisCommand::describe_fixing(Flags& flags) {
  flags.toggle("--fix", fixes_, "Apply the fixes that are proved to keep every result and tree");
  flags.toggle("--unsafe-fixes", takes_unsafe_, "Also those that change the meaning on purpose");
}

Fixing AnalysisCommand::fixing() const {
  if (fixes_) return Fixing::apply;
  if (format_ == Format::sarif) return Fixing::find;
  if (takes_unsafe_) fail_usage("--unsafe-fixes needs --fix, or --diff of lint");
  return Fixing::none;
}

Workspace AnalysisCommand::workspace() const {
  constexpr std::size_t kMostMib = std::size_t{1} << 40U;
  Workspace result = workspace_;
  result.load.note = print_error;
  result.load.alphabet = bytes_ ? Alphabet::bytes : Alphabet::unicode;
  result.uses_settings = !no_config_;
  Limits& limits = result.limits;
  limits.max_resident_mib = std::clamp(limits.max_memory_mib, kLeastResidentMib, kMostMib);
  limits.jobs = jobs_ == kNotGiven ? std::max(std::thread::hardware_concurrency(), 1U) : jobs_;
  limits.cancelled = &interruption();
  result.progress = progress_line();
  result.guard = [shown_as = format()](const Budget& budget) {
    return std::make_shared<Guard>(budget, shown_as);
  };
  return result;
}

}  // namespace lpeg::cli
