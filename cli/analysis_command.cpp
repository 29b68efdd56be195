#include "cli/analysis_command.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>

#include "cli/output.h"
#include "engine/grammar/entries.h"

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
      [&](const std::string& given) { load_.dialect = DialectChoice::parse(given); },
      "Read files as this; @VERSION and +extras may follow, as in pest@2.7+extras");
  flags.toggle("--as-written", load_.as_written,
               "Follow the text where the engine departs from it");
  flags.parsed(
      "--with", "FILE", [&](const std::string& given) { load_.with.push_back(given); },
      "Another file of the same grammar; it may be repeated");
  flags.seconds("--timeout", limits_.timeout_seconds, "Give up after this long");
  flags.number("--max-states", limits_.max_states, 1, "Give up on a larger automaton");
  flags.number("--max-memory", limits_.max_memory_mib, 1, "Give up above this many MiB");
}

void AnalysisCommand::describe_mode(Flags& flags, Mode preset) {
  load_.mode = preset;
  std::map<std::string, Mode> modes;
  for (const Mode mode : kAllModes) modes.emplace(name_of(mode), mode);
  flags.one_of("--mode", load_.mode, modes,
               "What counts: the prefix consumed, a match of the whole input, or success");
  flags.note_if_given("--mode", is_mode_given_);
}

void AnalysisCommand::settle_mode(const std::vector<std::string>& operands) {
  const Loader loader = make_loader(operands);
  if (std::ranges::none_of(operands,
                           [&](const std::string& one) { return loader.is_specification(one); }))
    return;
  if (is_mode_given_ && mode() != Mode::full)
    fail_usage("ABNF means a language, so only --mode full applies");
  load_.mode = Mode::full;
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
  flags.note_if_given("--mode", is_mode_given_);
  describe_backend(flags, comparison_.backend);
  describe_jobs(flags);
  flags.toggle("--no-prove", no_prove_, "Do not have Z3 check the proof");
  describe_purity(flags, comparison_.assume_pure);
  flags.number("--bound", bound_, 0, "For recursive rules, look for witnesses up to this length");
}

void AnalysisCommand::describe_purity(Flags& flags, bool& assume_pure) {
  flags.toggle("--assume-pure", assume_pure,
               "Take a semantic predicate to depend only on its place and the labels it mentions");
}

void AnalysisCommand::describe_starts(Flags& flags) {
  flags.parsed(
      "--start", "RULE", [&](const std::string& given) { starts_.push_back(given); },
      "A rule that programs start from; it may be repeated");
}

void AnalysisCommand::require_starts(const std::vector<Selection>& selections) const {
  for (const std::string& name : starts_) {
    const auto has_it = [&](const Selection& file) {
      return file.owner->grammar().find(name).has_value();
    };
    if (selections.empty() || std::ranges::any_of(selections, has_it)) continue;
    fail_usage(fmt::format("--start: there is no rule '{}'{}", displayable(name),
                           selections.front().owner->grammar().suggest(name)));
  }
}

void AnalysisCommand::describe_jobs(Flags& flags) {
  flags.number("--jobs", jobs_, 1, "Use so many threads, and not one for each core");
}

Limits AnalysisCommand::limits() const {
  constexpr std::size_t kMostMib = std::size_t{1} << 40U;
  Limits limits = limits_;
  limits.max_resident_mib = std::clamp(limits.max_memory_mib, kLeastResidentMib, kMostMib);
  limits.jobs = jobs_ == std::numeric_limits<std::size_t>::max()
                    ? std::max(std::thread::hardware_concurrency(), 1U)
                    : jobs_;
  limits.cancelled = &interruption();
  return limits;
}

EquivOptions AnalysisCommand::comparison_options() const {
  EquivOptions options = comparison_;
  options.mode = mode();
  options.check_certificate = !no_prove_;
  if (bound_ != kNoBound) options.bound = bound_;
  return options;
}

LoadOptions AnalysisCommand::load_options(const std::vector<std::string>& operands) const {
  LoadOptions options = load_;
  options.operands = operands;
  options.are_versions = compares_versions();
  options.note = print_error;
  options.alphabet = bytes_ ? Alphabet::bytes : Alphabet::unicode;
  return options;
}

Operand AnalysisCommand::operand_of(const Selection& selection) {
  Operand operand = selection.operand();
  if (selection.named) return operand;
  const std::vector<RuleId> starts = start_rules(*operand.owner);
  if (std::ranges::count(starts, operand.rule) == 0 &&
      default_start(operand.grammar()) != operand.rule) {
    const Grammar& grammar = operand.grammar();
    print_error(fmt::format(
        "{}: note: taking the first rule, '{}'; for another, such as '{}', write FILE:RULE",
        grammar.source().place(grammar[operand.rule].span), grammar[operand.rule].name,
        grammar[starts.front()].name));
  }
  return operand;
}

}  // namespace lpeg::cli
