// The findings of `lint` as JSON.
#include "render/findings.h"

namespace lpeg::render {
namespace {

Json fix_json(const Fix& fix, const Grammar& grammar) {
  Json edits = Json::array();
  for (const Edit& edit : fix.edits) {
    const Position begin = grammar.source().position(edit.span.begin);
    const Position end = grammar.source().position(edit.span.end);
    edits.push(Json::object({{"file", grammar.source().part_at(edit.span.begin).name},
                             {"line", begin.line},
                             {"column", begin.column},
                             {"end_line", end.line},
                             {"end_column", end.column},
                             {"text", edit.text}}));
  }
  Json object =
      Json::object({{"message", describe_fix(fix)}, {"safe", fix.is_safe()}, {"edits", edits}});
  if (fix.changed_input) object.set("changes", json_text(*fix.changed_input, grammar.alphabet()));
  if (fix.rejected_input) object.set("rejects", json_text(*fix.rejected_input, grammar.alphabet()));
  return object;
}

Json finding_json(const Diagnostic& item) {
  const Finding& finding = item.finding;
  const Alphabet alphabet = item.grammar.alphabet();
  const Position at = item.grammar.source().position(finding.span.begin);
  Json entry = Json::object({{"code", item.info().name},
                             {"severity", name_of(finding.severity)},
                             {"file", item.file()},
                             {"rule", item.rule()},
                             {"line", at.line},
                             {"column", at.column},
                             {"message", item.finding.message()},
                             {"harmful", finding.harm.has_value()},
                             {"fingerprint", item.fingerprint()}});
  if (finding.example) entry.set("example", json_text(*finding.example, alphabet));
  if (finding.harm) {
    entry.set("entry", finding.harm->entry);
    entry.set("entry_input", json_text(finding.harm->input, alphabet));
  }
  if (finding.pump) entry.set("pump", pump_json(*finding.pump, alphabet));
  if (item.fix != nullptr) entry.set("fix", fix_json(*item.fix, item.grammar));
  if (item.is_known) entry.set("known", true);
  add_engine(entry, item.grammar.traits().engine_name);
  return entry;
}

Json findings_json(const std::vector<Diagnostic>& items) {
  Json all = Json::array();
  for (const Diagnostic& item : items) all.push(finding_json(item));
  return all;
}

}  // namespace

Json pump_json(const Pump& pump, Alphabet alphabet) {
  return Json::object({{"prefix", json_text(pump.prefix, alphabet)},
                       {"opening", json_text(pump.opening, alphabet)},
                       {"middle", json_text(pump.middle, alphabet)},
                       {"closing", json_text(pump.closing, alphabet)},
                       {"suffix", json_text(pump.suffix, alphabet)},
                       {"factor", pump.factor}});
}

Json findings_as_json(const LintOutcome& outcome) {
  Json object = result_object({{"findings", findings_json(outcome.diagnostics())},
                               {"silenced", outcome.total(&LintReport::silenced)},
                               {"undecided", outcome.total(&LintReport::undecided)}});
  if (!outcome.fixed.empty()) object.set("fixed", findings_json(diagnostics_of(outcome.fixed)));
  Json errors = Json::array();
  for (const InputError& error : outcome.errors) {
    const Position at = error.problem().position.value_or(Position());
    errors.push(Json::object({{"file", error.problem().file},
                              {"line", at.line},
                              {"column", at.column},
                              {"message", error.problem().cause}}));
  }
  if (!outcome.errors.empty()) object.set("unreadable", std::move(errors));
  Json times = Json::array();
  std::set<std::string> engines;
  for (const LintedFile& file : outcome.files) {
    const Grammar& grammar = file.grammar->grammar();
    if (!file.report.limit.empty()) object.set("cut_short", file.report.limit);
    if (file.report.timing)
      times.push(Json::object(
          {{"file", grammar.source().name()}, {"verdict", name_of(*file.report.timing)}}));
    engines.insert(grammar.traits().engine_name);
  }
  object.set("time", std::move(times));
  if (engines.size() == 1) add_engine(object, *engines.begin());
  return object;
}

}  // namespace lpeg::render
