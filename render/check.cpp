#include "render/check.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>

#include "render/findings.h"
#include "render/review.h"
#include "render/verdicts.h"

namespace lpeg::render {
namespace {

std::string_view name_of(Past past) {
  constexpr std::array kNames{"not-asked", "no-repository",  "new",           "unchanged",
                              "compared",  "old-unreadable", "old-has-error", "new-has-error"};
  return kNames.at(index_of(past));
}

std::string listed(const std::vector<std::string>& paths) {
  return absl::StrJoin(
      paths, ", ", [](std::string* out, const std::string& path) { *out += displayable(path); });
}

/// What stands between the heading of a grammar and its review.
std::string remarks_on(const CheckedGrammar& grammar) {
  std::string text;
  if (!grammar.borrowed.empty())
    text += fmt::format(
        "That commit lacks {}, so both versions were read with the working copy's. A change there "
        "is not compared.\n",
        listed(grammar.borrowed));
  if (!grammar.error) return text;
  const char* cause = "The new version has an error";
  if (grammar.past == Past::old_ill_formed) cause = "The old version has an error";
  if (grammar.past == Past::old_unreadable) cause = "The old version cannot be read";
  return text + fmt::format("{}, so nothing was compared:\n{}\n", cause, grammar.error->what());
}

Output comparison_of(const CheckedGrammar& grammar, Format format) {
  const std::string remarks = remarks_on(grammar);
  if (remarks.empty() && !grammar.review) return {};
  const std::string heading =
      fmt::format("Grammar {}, compared with {}:{}:\n{}", displayable(grammar.file),
                  displayable(grammar.base), displayable(grammar.base_file), remarks);
  Output output = grammar.review ? of_review({*grammar.review}, format) : Output();
  if (format == Format::github && !remarks.empty())
    output.out += annotation(grammar.status == Status::success ? "notice" : "error",
                             {grammar.file, remarks.substr(0, remarks.size() - 1)}, "not-compared");
  output.out = format == Format::markdown ? fenced(heading) + output.out + '\n'
                                          : '\n' + inert(heading) + output.out;
  return output;
}

std::string specification_of(const CheckedGrammar& grammar, Format format) {
  if (!grammar.against_specification) return "";
  const Operand& start = grammar.against_specification->rules[1];
  const Rule& rule = start.grammar()[start.rule];
  const std::string text = fmt::format(
      "Rule {} against {}: {}", rule.name, displayable(grammar.specification),
      describe(grammar.against_specification->verdict, {"specification", "grammar", Mode::full}));
  if (format == Format::markdown) return "### Specification\n\n" + fenced(text);
  if (format != Format::github) return '\n' + inert(text);
  return annotation(grammar.breaks_specification() ? "error" : "notice", start.grammar().source(),
                    rule.span, "specification", text.substr(0, text.size() - 1));
}

/// Why it has failed, and the way out.
std::string advice_on(const CheckOutcome& outcome) {
  std::set<std::string> lines;
  if (outcome.lint.status() == Status::disagreement) {
    lines.insert("Lint has met an internal error.");
  } else if (!outcome.lint.errors.empty()) {
    lines.insert("A grammar cannot be read.");
  } else if (outcome.lint.status() == Status::unknown) {
    lines.insert("A limit has cut some checks of lint short.");
  } else if (outcome.lint.status() == Status::finding) {
    lines.insert(
        "Lint has found a warning or an error. `check --fix` mends some, and a baseline in "
        "lpeg-verify.toml accepts old ones.");
  }
  for (const CheckedGrammar& grammar : outcome.grammars) {
    if (grammar.breaks_specification()) lines.insert("A grammar differs from its specification.");
    if (grammar.status == Status::success) continue;
    if (grammar.past == Past::new_ill_formed) {
      lines.insert("A start rule has an error.");
    } else if (grammar.is_refused()) {
      lines.insert("No parser can be built from the new version of a grammar.");
    } else if (grammar.past == Past::old_unreadable) {
      lines.insert(
          "An old version cannot be read. Name another commit with --base, or do without the "
          "comparison: --allow-changes or --lint-only.");
    } else {
      lines.insert(
          "An edit changes the meaning, or is not proved to keep it. If that is meant, give "
          "--allow-changes, or set may-change in lpeg-verify.toml.");
    }
  }
  return lines.empty() ? "" : absl::StrJoin(lines, "\n") + '\n';
}

const char* result_of(const CheckOutcome& outcome) {
  return outcome.status() == Status::success ? "passed" : "failed";
}

/// Each grammar is counted as compared, or is named, or all are said not to be.
std::string last_line(const CheckOutcome& outcome) {
  std::map<Past, std::vector<std::string>> files;
  for (const CheckedGrammar& grammar : outcome.grammars)
    files[std::min(grammar.past, Past::old_unreadable)].push_back(grammar.file);
  const std::size_t count = outcome.grammars.size();
  std::string text = fmt::format("check {}: {} grammar{}, {} compared", result_of(outcome), count,
                                 count == 1 ? "" : "s",
                                 files[Past::unchanged].size() + files[Past::compared].size());
  if (!outcome.bases.empty()) text += " with " + listed(outcome.bases);
  if (!files[Past::not_asked].empty()) text += " (--lint-only)";
  const auto name = [&](const char* label, const std::vector<std::string>& paths) {
    if (!paths.empty()) text += fmt::format("; {}: {}", label, listed(paths));
  };
  name("new", files[Past::added]);
  name("deleted", outcome.deleted);
  name("no longer checked", outcome.dropped);
  name("not compared", files[Past::old_unreadable]);
  name("in no repository", files[Past::no_repository]);
  name("excluded", outcome.excluded);
  return text + '\n';
}

Json check_as_json(const CheckOutcome& outcome) {
  Json entries = Json::array();
  for (const CheckedGrammar& grammar : outcome.grammars) {
    Json entry = Json::object({{"file", grammar.file}, {"comparison", name_of(grammar.past)}});
    if (!grammar.borrowed.empty()) entry.set("from_working_copy", array_of(grammar.borrowed));
    if (grammar.review) {
      Json diff = Json::object({{"base_file", grammar.base_file}});
      add_review(diff, *grammar.review);
      entry.set("diff", std::move(diff));
    }
    if (grammar.against_specification) {
      Json result = Json::object({{"file", grammar.specification}});
      add_verdict(result, grammar.against_specification->verdict, Mode::full);
      entry.set("specification", std::move(result));
    }
    entries.push(std::move(entry));
  }
  Json object = findings_as_json(outcome.lint);
  object.set("base", outcome.bases.empty() ? Json() : Json(outcome.bases.front()));
  object.set("grammars", std::move(entries));
  object.set("deleted", array_of(outcome.deleted));
  return object;
}

Output after_the_findings(const CheckOutcome& outcome, Format format) {
  Output output;
  for (const CheckedGrammar& grammar : outcome.grammars) {
    const Output comparison = comparison_of(grammar, format);
    output.out += comparison.out + specification_of(grammar, format);
    output.err += comparison.err;
  }
  const std::string end = advice_on(outcome) + last_line(outcome);
  output.out += format == Format::markdown ? fenced(end) : '\n' + inert(end);
  return output;
}

}  // namespace

Output of_check(const CheckOutcome& outcome, Format format, Fixes wanted) {
  const bool is_data = format == Format::json || format == Format::sarif;
  const Output rest = after_the_findings(outcome, is_data ? Format::text : format);
  if (format == Format::markdown) {
    std::string text = fmt::format("## lpeg-verify: {}\n\n", result_of(outcome));
    for (const InputError& error : outcome.lint.errors)
      text += "### A grammar cannot be read\n\n" + fenced(std::string(error.what()) + '\n');
    return {text + "### Lint\n\n" + fenced(findings_as_text(outcome.lint)) + rest.out};
  }
  Output output = of_lint(outcome.lint, {format, wanted});
  output.err += rest.err;
  if (format != Format::json) {
    (format == Format::sarif ? output.err : output.out) += rest.out;
    return output;
  }
  output.out = line_of(check_as_json(outcome));
  for (const CheckedGrammar& grammar : outcome.grammars) {
    if (const std::string remarks = remarks_on(grammar); !remarks.empty())
      output.err += displayable(grammar.file) + ": " + remarks;
  }
  return output;
}

}  // namespace lpeg::render
