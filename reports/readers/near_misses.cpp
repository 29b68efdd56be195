// Files that are one slip away from a valid one. We must refuse just those that the engine does.
#include <absl/strings/match.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <random>

#include "engine/base/errors.h"
#include "reports/readers/trial.h"

namespace lpeg::readers {
namespace {

/// Between backticks: text to put at any token, and rules to put before or after any line.
struct Slips {
  const char* tokens;
  const char* lines;
};

Slips slips_of(const Dialect& dialect) {
  if (dialect.name == "pest") {
    return {
        "?`*`+`{0}`{,0}`{1,0}`{0,}`{2}`!`&`|`| `(| `\"\" | `\"a\"? | `r0 ~ `r1? ~ `!r0 ~ `SOI`EOI`"
        "PUSHED`PUSH(\"\")`PUSH_LITERAL(\"a\")`PEEK[-0..]`PEEK[- 1..]`PEEK[0..0]`#t = `^\"\"`"
        "\"\\u{A}\"`'''..'a'`/// d\n`//! d\n`//// d\n`\u00A0`\f`\r`if`EMOJI`HAN`BIDI_MIRRORED`AFAK",
        "EOI = { \"a\" }`_ = { \"a\" }`PUSHED = { \"a\" }`type = { \"a\" }`k = { \"a\" }`/// d`//! "
        "d`"
        "//// d`COMMENT = { \"a\"? }`WHITESPACE = { !\"a\" }`u = { u }`u = { u? ~ \"a\" }`"
        "u = { !\"a\" ~ u }`u = { u{2} }`u = { #t = u }`u = { #t = ANY }`u = _{ \"a\" ~ #t = u* }`"
        "u = { | \"a\" }`u = { (\"a\"{,2})* }`u = { (!\"\" ~ EOI)+ }`u = { &\"\" | r0 }`"
        "u = { #t = (\"\" | r0) }`u = { (PUSH(\"\") ~ POP)* }`u = { POP_ALL ~ PEEK_ALL* }`"
        "u = { PUSH(\"\") ~ PEEK+ }`u = { PUSH(r0?) ~ PEEK* }`u = { PEEK[0..0]* }"};
  }
  if (dialect.manager == PackageManager::npm) {
    return {
        "?`*`+`!`&`$`@`@ `@x:`@x: `x:`p:`class:`let:`await:`eval:`$x:`|0|`|..0|`|1..|`|p|`|p..|`"
        "'' `r0 `r0.r1`{}`{ /* } */ }`{ '{' }`&{}`@&{}`@(!{})`;`;;`/*\n*/`\n`\u200B`\u00A0`'\\p'`"
        "[a]ii`[\\p]`(@'a')",
        "{}`{{}}`{{}}\n{}`{}\n{}`{} `unit = 'a'`$u = 'a'`class = 'a'`u = u`u = !'a' u`u = ''*`"
        "u = ('a' ''*)*`u = (!'')+`u = 'a'|1, v|`u = ''|.., ''|`u = 'a'|.., ''*|`u = &{}*`"
        "u = 'a' v = 'b'`u = 'a' /*\n*/`u = x:'a' (x:'b')`u = x:(x:'a')`u = (x:'a') x:'b'`"
        "u = static:'a' {}`u = static:'a'`u = ('a' @'b') {}`u = x:('a' @'b') {}"};
  }
  if (dialect.name == "cpp-peglib") {
    return {
        "?`*`{2}`!`&`~`u`i`$u`$y`M`M(r0, "
        "r0)`r0(r1)`'\\e'`'\\.'`'\\-'`[\\d]`'\\u{41}'`\u00A0`\f`()`''",
        "# d`~u <- 'a'`u <- u`u <- ''*`u\u2190'a'`K <- 'a'`u(x) <- v`u <- 'a' { no_ast_opt; "
        "no_ast_opt }`"
        "u <- A ('+' A)* { precedence L + }`u <- A (O A)+ { precedence L + }"};
  }
  return {"?`*`+`!`&`u`'\\x41'`'\\.'`[\\^]`{ {} }`{ '}' }`\u00A0`\f`()`;", "# d"};
}

/// Words, runs of white space and of other than ASCII, and single signs.
std::vector<std::string> tokens_of(const std::string& text) {
  const auto kind_of = [](char c) {
    const auto symbol = static_cast<unsigned char>(c);
    return is_word(symbol) ? 1 : c == ' ' ? 2 : symbol > 0x7F ? 3 : 0;
  };
  std::vector<std::string> tokens;
  for (const char c : text) {
    if (tokens.empty() || kind_of(c) == 0 || kind_of(c) != kind_of(tokens.back().back()))
      tokens.emplace_back();
    tokens.back() += c;
  }
  return tokens;
}

std::string with_slip(const std::string& text, const Slips& slips, std::mt19937_64& random) {
  const auto one_of = [&](const char* list) {
    const std::vector<std::string> all = absl::StrSplit(list, '`');
    return all[random() % all.size()];
  };
  std::vector<std::string> tokens = tokens_of(text);
  std::string& token = tokens[random() % tokens.size()];
  switch (random() % 8) {
    case 0: token.clear(); break;
    case 1: token += token; break;
    case 2: token = tokens[random() % tokens.size()]; break;
    case 3: token = one_of(slips.tokens); break;
    case 4:
      return random() % 2 == 0 ? one_of(slips.lines) + '\n' + text : text + one_of(slips.lines);
    default: token += one_of(slips.tokens);
  }
  return fmt::format("{}", fmt::join(tokens, ""));
}

/// What an engine takes, and reads in a way that no author means.
bool is_refused_on_purpose(const std::string& cause) {
  return absl::StrContains(cause, "octal escape above") || cause.starts_with("peg and leg ") ||
         absl::StrContains(cause, "continued on the next line") ||
         absl::StrContains(cause, "line continuation");
}

}  // namespace

std::string our_refusal(const Subject& subject, const File& file) {
  try {
    Budget budget;
    const std::vector<Refusal> refusals =
        read_document(file.name, file.text, subject.options(), budget)->refusals();
    return refusals.empty() ? "" : refusals.front().cause;
  } catch (const InputError& error) {
    return error.problem().cause;
  }
}

std::vector<File> near_misses(const Subject& subject, std::size_t count, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const Slips slips = slips_of(*subject.options().dialect.dialect);
  std::vector<File> files = generated_files(subject, count, seed);
  for (File& file : files) file.text = with_slip(file.text, slips, random);
  return files;
}

Outcome compare_refusals(const Subject& subject, const std::vector<File>& files) {
  std::vector<conform::Request> requests;
  requests.reserve(files.size());
  for (const File& file : files) requests.push_back({Json::object({{"source", file.text}}), {}});
  const std::vector<conform::Answer> answers = conform::Adapter{subject.builder}.ask(requests);
  Outcome outcome;
  for (std::size_t i = 0; i < files.size(); ++i) {
    const std::string ours = our_refusal(subject, files[i]);
    const conform::Status status = answers[i].status;
    ++(status == conform::Status::answered ? outcome.files : outcome.refused);
    if (status == conform::Status::answered && is_refused_on_purpose(ours)) {
      ++outcome.unsupported;
    } else if (status !=
               (ours.empty() ? conform::Status::answered : conform::Status::unsupported)) {
      outcome.differences.push_back(fmt::format("{}: the engine says \"{}\", and we \"{}\"\n{}",
                                                files[i].name, answers[i].message, ours,
                                                files[i].text));
    }
  }
  return outcome;
}

}  // namespace lpeg::readers
