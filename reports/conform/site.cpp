// A report as one HTML page.
#include <absl/strings/escaping.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <utility>

#include "engine/emit/emit.h"
#include "reports/conform/cover.h"
#include "reports/conform/pages.h"
#include "reports/conform/process.h"

namespace lpeg::conform {
namespace {

constexpr std::string_view kHead = R"(<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Conformance of PEG engines</title>
<style>
body { font: 16px/1.5 system-ui, sans-serif; color: #1d2129; background: #fff; max-width: 75rem; margin: auto; padding: 1rem }
p, h2, h3 { overflow-wrap: anywhere }
pre, .scroll { overflow-x: auto }
pre { background: #f3f4f6; padding: .6rem; font-size: .85rem }
table { border-collapse: collapse; width: 100%; font-size: .9rem }
th, td { border: 1px solid #d0d4da; padding: .3rem .5rem; text-align: left; vertical-align: top }
tbody th { position: sticky; left: 0; background: #fff }
article { border: 1px solid #d0d4da; border-radius: .4rem; padding: 0 1rem 1rem; margin: 1rem 0 }
figure { margin: 1rem 0 }
figcaption { color: #555; font-size: .85rem }
img { max-width: 100% }
.good { background: #e3f5e6 } .bad { background: #fde3e1; font-weight: 600 } .own { background: #fff4d6 }
h1 + p { font-size: 1.15rem }
small { font-weight: 400 }
.found code { white-space: pre }
.found tbody th, .matrix tbody th { white-space: nowrap }
.matrix thead th { vertical-align: bottom }
.matrix thead span { display: block; margin: auto; height: 9rem; writing-mode: vertical-rl; rotate: 180deg; line-height: 1.1 }
.matrix td { text-align: center; padding: .3rem }
</style>
<h1>Conformance of PEG engines</h1>
)";

std::string preformatted(const std::string& text) {
  return text.empty() ? "" : "<pre>" + escape_markup(text) + "</pre>\n";
}

/// Odd pieces between backticks are code.
std::string with_code_spans(const std::string& text) {
  std::string html;
  bool is_code = false;
  for (const std::string& piece : std::vector<std::string>(absl::StrSplit(text, '`'))) {
    html += is_code ? "<code>" + escape_markup(piece) + "</code>" : escape_markup(piece);
    is_code = !is_code;
  }
  return html;
}

std::string picture_of(const EngineReport& engine, const Departure& item) {
  constexpr double kSecondsToDraw = 30;
  const std::optional<Dfa> dfa =
      coverable_dfa(read_sample(item.grammar, engine.takes_regexes, engine.alphabet));
  if (!dfa) return "<p>This rule has no automaton that is small enough to draw.</p>\n";
  Process graphviz("dot -Tsvg | tr -d '\\n'", emit_dot(*dfa));
  const auto line = graphviz.read_line(kSecondsToDraw);
  const auto* svg = std::get_if<std::string>(&line);
  return fmt::format(
      "<figure>{}<figcaption>The rule's minimal automaton. A match consumes what is read before "
      "the dashed edge, if the rest ends in a double circle.</figcaption></figure>\n",
      svg == nullptr
          ? preformatted(emit_dot(*dfa))
          : fmt::format(R"(<img alt="Automaton of {}" src="data:image/svg+xml;base64,{}">)",
                        escape_markup(item.grammar), absl::Base64Escape(*svg)));
}

std::string engine_link(const EngineReport& engine, std::size_t number) {
  std::string title = escape_markup(engine.title());
  if (!engine.not_run && engine.disagreements.empty()) return title;
  return fmt::format(R"(<a href="#engine-{}">{}</a>)", number, title);
}

std::string html_findings(const Report& report) {
  std::string rows;
  for (const auto& [index, shown, left_out] : highlights_of(report)) {
    const EngineReport& engine = report.engines[index];
    std::string heading =
        fmt::format(R"(<th rowspan="{}">{}{}</th>)", shown.size(), engine_link(engine, index),
                    left_out > 0 ? fmt::format("<br><small>and {} more</small>", left_out) : "");
    for (const Departure* item : shown) {
      rows += fmt::format("<tr>{}<td><code>{}</code></td><td{}>{}</td></tr>\n",
                          std::exchange(heading, ""), escape_markup(shown_grammar(*item)),
                          item->is_fault() ? "" : R"( class="own")",
                          escape_markup(finding_of(engine, *item)));
    }
  }
  if (rows.empty()) return "";
  return "<h2>What was found</h2>\n<div class=\"scroll\"><table "
         "class=\"found\"><thead><tr><th>Engine</th>"
         "<th>Grammar</th><th>What happens</th></tr></thead><tbody>\n" +
         rows + "</tbody></table></div>\n";
}

std::string_view class_of(const Counts& counts) {
  if (counts.failed() > 0) return "bad";
  if (counts.of(Outcome::own_meaning) > 0) return "own";
  return counts.of(Outcome::agree) > 0 ? "good" : "";
}

std::string html_cell(const Counts& counts) {
  return fmt::format(R"(<td class="{}" title="{}">{}</td>)", class_of(counts), counts.summary(),
                     cell_text(counts));
}

std::string html_matrix(const Report& report) {
  const std::vector<std::string> features = features_of(report);
  std::string html = fmt::format(
      "<h2>Every engine</h2>\n<p>{}</p>\n"
      R"(<div class="scroll"><table class="matrix"><thead><tr><th>Engine</th>)",
      kTableLegend);
  for (const std::string& feature : features)
    html += "<th><span>" + escape_markup(feature) + "</span></th>";
  html += "<th>All</th><th><span>unsupported</span></th>";
  html += "</tr></thead><tbody>\n";
  for (std::size_t i = 0; i < report.engines.size(); ++i) {
    const EngineReport& engine = report.engines[i];
    html += "<tr><th>" + engine_link(engine, i) + "</th>";
    if (engine.not_run) {
      html += fmt::format("<td colspan=\"{}\">not run</td></tr>\n", features.size() + 2);
      continue;
    }
    for (const std::string& feature : features) html += html_cell(counts_of(engine, feature));
    html += fmt::format("{}<td>{}</td></tr>\n", html_cell(engine.total()),
                        engine.total().of(Outcome::unsupported));
  }
  return html + "</tbody></table></div>\n";
}

std::string html_engine(const EngineReport& engine, std::size_t number) {
  if (!engine.not_run && engine.disagreements.empty()) return "";
  std::string html =
      fmt::format("<h2 id=\"engine-{}\">{}</h2>\n", number, escape_markup(engine.title()));
  if (engine.not_run) html += "<p>Not run.</p>\n" + preformatted(*engine.not_run);
  for (const Departure& item : engine.disagreements) {
    html += fmt::format(
        "<article>{}<p><strong>{}</strong> {}</p>\n<details><summary>What it means to the "
        "reference</summary>{}{}</details>",
        preformatted(shown_grammar(item)), escape_markup(finding_of(engine, item)),
        evidence_for(item), preformatted(item.grammar), picture_of(engine, item));
    if (!item.reproduce.empty()) {
      html += "<details><summary>Reproduce it with the engine alone</summary>" +
              preformatted(item.reproduce) + "</details>";
    }
    html += "</article>\n";
  }
  return html;
}

}  // namespace

std::string claims_as_html(const Json& claims) {
  claims.require_format("lpeg-verify-claims", 1);
  std::string html =
      "<h2>The paper's claims</h2>\n<p>Nariyoshi Chida and Kimio Kuramitsu, “Linear Parsing "
      "Expression Grammars”, checked by running it.</p>\n";
  for (const Json& section : claims["sections"].items()) {
    html += fmt::format(
        "<h3>{}</h3>\n<p>{}</p>\n<div class=\"scroll\"><table><tr><th>Claim</th><th>Result</th>"
        "<th>How it was checked</th><th>Evidence</th></tr>\n",
        escape_markup(section["title"].as_string()),
        with_code_spans(section["introduction"].as_string()));
    for (const Json& claim : section["claims"].items()) {
      html += fmt::format("<tr><td>{}</td>{}<td>{}</td><td>{}</td></tr>\n",
                          with_code_spans(claim["statement"].as_string()),
                          claim["holds"].as_bool() ? R"(<td class="good">holds</td>)"
                                                   : R"(<td class="bad">fails</td>)",
                          with_code_spans(claim["method"].as_string()),
                          with_code_spans(claim["evidence"].as_string()));
    }
    html += "</table></div>\n";
  }
  return html;
}

std::string to_html(const Report& report, const std::string& claims_html) {
  std::string page(kHead);
  for (const std::string& paragraph : lead_of(report))
    page += "<p>" + escape_markup(paragraph) + "</p>\n";
  page +=
      fmt::format("{}{}<p>Generated by lpeg-verify {} with suite {} and seed {}:</p>\n{}",
                  html_findings(report), html_matrix(report), escape_markup(report.tool_version),
                  report.suite_version, report.suite.seed, preformatted(report.full_command()));
  for (std::size_t i = 0; i < report.engines.size(); ++i) page += html_engine(report.engines[i], i);
  return page + claims_html + "</html>\n";
}

}  // namespace lpeg::conform
