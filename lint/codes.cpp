#include "lint/codes.h"

#include <fmt/format.h>

#include "engine/base/errors.h"
#include "engine/base/spelling.h"
#include "engine/base/text.h"

namespace lpeg {

std::string_view name_of(Severity severity) {
  if (severity == Severity::note) return "note";
  return severity == Severity::warning ? "warning" : "error";
}

const std::vector<CodeInfo>& lint_codes() {
  static const std::vector<CodeInfo> codes{
      {LintCode::dead_alternative, "dead-alternative", Severity::warning,
       "An alternative can never be the one that succeeds",
       "A choice takes the first alternative that matches. Wherever this one could, an earlier one "
       "does.",
       "Put the longer alternative first, or remove one that adds nothing."},
      {LintCode::never_matches, "never-matches", Severity::warning,
       "An expression fails on every input",
       "A loop never gives back what it has taken, so what follows it may find nothing left.",
       "Stop the loop in time with a lookahead, or correct the lookahead that rules the rest out."},
      {LintCode::backtracking, "backtracking", Severity::warning,
       "A rule rejects an input that it would accept if read as a regex or as ABNF",
       "A regex backtracks into a choice or a loop when what follows fails. A PEG does not.",
       "Put longer alternatives first, and stop loops with a lookahead."},
      {LintCode::left_recursion, "left-recursion", Severity::error,
       "A rule can call itself before it consumes anything",
       "The parser would recurse for ever, so the engine refuses the grammar or overflows its "
       "stack.",
       "Write the recursion as a loop."},
      {LintCode::nullable_loop, "nullable-loop", Severity::error,
       "The body of a loop can consume nothing", "The loop would repeat for ever at one position.",
       "Make every alternative of the body consume something."},
      {LintCode::undefined_rule, "undefined-rule", Severity::error,
       "A rule is called but not defined", "No file of the grammar has a rule of this name.",
       "Define it, correct the name, or name the file that has it with --with."},
      {LintCode::duplicate_rule, "duplicate-rule", Severity::error, "A rule is defined twice",
       "Engines refuse the grammar, or keep just one of the definitions.",
       "Make the two definitions alternatives of one rule, or rename one."},
      {LintCode::unused_rule, "unused-rule", Severity::note, "No other rule calls a rule",
       "It is left over, or a call of it is missing, unless a program starts from it.",
       "Remove it, call it, or name it with --start."},
      {LintCode::constant_predicate, "constant-predicate", Severity::note,
       "A lookahead has the same result on every input",
       "What it looks for always matches, or never does, so it tests nothing.",
       "Replace its * with +, or remove its ?."},
      {LintCode::engine_departure, "engine-departure", Severity::warning,
       "The engine runs a rule differently from how it is written",
       "This release of the engine reads or optimizes the rule in a way that changes what it "
       "matches.",
       "Write it in the form that the message gives, which the engine runs as written."},
      {LintCode::exponential_time, "exponential-time", Severity::note,
       "A short input makes the parser take exponential time",
       "A branch that is given up has parsed nested text, and the next one parses it again. Each "
       "level of nesting multiplies the work, so a few dozen bytes can stall the parser.",
       "Parse what the branches have in common once, add a lookahead so that only one of them "
       "tries it, or turn on the engine's cache."},
      {LintCode::keyword_prefix, "keyword-prefix", Severity::note,
       "A keyword also matches the start of a longer word",
       "Without a word boundary, a name that begins like a keyword is rejected or is split in two.",
       "Let the keyword match only where no letter of a name follows."},
      {LintCode::shadowed_input, "shadowed-input", Severity::note,
       "An alternative or a loop takes the start of an input that is then rejected",
       "The grammar describes the input, but a PEG keeps the first match and never tries the other "
       "way.",
       "Put the longer alternative first, or stop the loop with a lookahead."},
      {LintCode::space_in_token, "space-in-token", Severity::note,
       "White space is skipped inside a number or a name",
       "The engine skips white space between the characters, so two words are read as one.",
       "Make the rule atomic in pest, or a token in cpp-peglib."},
      {LintCode::no_end_of_input, "no-end-of-input", Severity::note,
       "An entry rule succeeds without reading all of the input",
       "The engine reports success and ignores whatever follows the match, mistakes included.",
       "End the entry rule with a test for the end of the input."},
      {LintCode::engine_refusal, "engine-refusal", Severity::error,
       "The engine refuses to build a parser from the grammar",
       "This release of the engine stops with an error, or writes code that does not compile.",
       "Change what the message names. If you use another release, name it with --dialect."},
  };
  return codes;
}

std::vector<LintCode> codes_named(std::string_view name) {
  std::vector<LintCode> codes;
  std::vector<std::string_view> names{"all"};
  for (const CodeInfo& info : lint_codes()) {
    if (name == info.name || name == "all") codes.push_back(info.code);
    names.push_back(info.name);
  }
  if (codes.empty())
    throw InputError(
        fmt::format("there is no check '{}'{}", displayable(name), did_you_mean(name, names)));
  return codes;
}

}  // namespace lpeg
