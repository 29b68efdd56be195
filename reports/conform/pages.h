// The published forms of a report. Whatever a grammar or an adapter says stays text in each.
#pragma once

#include <string>
#include <vector>

#include "engine/base/markup.h"
#include "reports/conform/report.h"

namespace lpeg::conform {

std::string to_markdown(const Report& report);
std::string to_junit(const Report& report);
/// One page that loads nothing. Pictures need Graphviz; without it, their DOT is shown.
/// `claims_html` is a part of the page, or empty.
std::string to_html(const Report& report, const std::string& claims_html);
/// That part, from the JSON of the paper's claims.
std::string claims_as_html(const Json& claims);

/// The paragraphs that open a page: what was found, then what the words mean.
std::vector<std::string> lead_of(const Report& report);

/// The disagreements of one engine that the lead shows.
struct Highlights {
  std::size_t engine;  ///< Its index in the report.
  std::vector<const Departure*> shown;
  std::size_t left_out;
};
/// For each engine that has any, most faults first: the forms to which most cases shrink.
std::vector<Highlights> highlights_of(const Report& report);

/// The table has a row for each engine, and a column for each of these.
std::vector<std::string> features_of(const Report& report);
inline constexpr std::string_view kTableLegend =
    "A cell counts the grammars without a fault, of those that the engine ran. † means that some "
    "follow its own meaning, and a dash that it supports none.";
/// What the engine did on that feature: nothing if it was not asked.
Counts counts_of(const EngineReport& engine, const std::string& feature);
/// "72" if none that it ran has a fault, and else "65/70".
std::string cell_text(const Counts& counts);

/// The grammar as the engine got it, or else in Ford's notation.
const std::string& shown_grammar(const Departure& departure);
/// What happens, and the engine's own meaning if that explains it.
std::string finding_of(const EngineReport& engine, const Departure& departure);
/// How many cases shrink to it, and whether it was confirmed.
std::string evidence_for(const Departure& departure);

}  // namespace lpeg::conform
