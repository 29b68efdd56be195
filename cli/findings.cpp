#include "cli/findings.h"

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <algorithm>

#include "cli/output.h"
#include "cli/verdicts.h"
#include "engine/base/hash.h"

namespace lpeg::cli {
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
  return object;
}

Json finding_json(const Placed& item) {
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

Json findings_json(const std::vector<Placed>& items) {
  Json all = Json::array();
  for (const Placed& item : items) all.push(finding_json(item));
  return all;
}

}  // namespace

void describe_format(Flags& flags, Format& format) {
  flags.one_of("--format", format,
               std::map<std::string, Format>{
                   {"text", Format::text}, {"github", Format::github}, {"sarif", Format::sarif}},
               "For people, GitHub Actions or code scanning");
}

Unreadable Unreadable::from(const std::string& path, const std::string& message) {
  constexpr std::string_view kMark = ": error: ";
  const std::string line = message.substr(0, message.find('\n'));
  const std::size_t mark = line.find(kMark);
  if (mark == std::string::npos) return {path, {}, line};
  Unreadable result{path, {}, line.substr(mark + kMark.size())};
  const std::vector<std::string> parts = absl::StrSplit(line.substr(0, mark), ':');
  Position at;
  if (parts.size() > 2 && absl::SimpleAtoi(parts.back(), &at.column) &&
      absl::SimpleAtoi(parts[parts.size() - 2], &at.line)) {
    result.position = at;
    // The fault may be in another file of the grammar.
    const std::string file =
        line.substr(0, mark - parts.back().size() - parts[parts.size() - 2].size() - 2);
    if (file != displayable(path)) result.file = file;
  }
  return result;
}

std::string Placed::fingerprint() const {
  // The text of a fork is a whole choice, which other edits change too.
  Text place(finding.pump ? TextView() : grammar.source().text(finding.span));
  std::erase_if(place, [](Symbol c) { return c == ' ' || c == '\t' || c == '\n'; });
  return fmt::format("{:016x}",
                     stable_hash(fmt::format("{} {} {}", info().name, rule(), encode(place))));
}

std::vector<Placed> placed(const std::vector<LintedFile>& files) {
  std::vector<Placed> all;
  for (const LintedFile& file : files) {
    for (std::size_t i = 0; i < file.report.findings.size(); ++i) {
      const bool has_fix = i < file.fixes.size() && file.fixes[i];
      all.push_back(
          {file.grammar->grammar(), file.report.findings[i], has_fix ? &*file.fixes[i] : nullptr});
    }
  }
  return all;
}

std::vector<Placed> LintOutcome::findings() const {
  std::vector<Placed> all = placed(files);
  for (const std::size_t index : known) all[index].is_known = true;
  return all;
}

ExitCode conclude(const LintOutcome& outcome) {
  const auto fails = [](const Placed& item) {
    return !item.is_known && item.finding.severity != Severity::note;
  };
  ExitCode code =
      std::ranges::any_of(outcome.findings(), fails) ? ExitCode::finding : ExitCode::success;
  for (const LintedFile& file : outcome.files) {
    if (file.report.limit.empty()) continue;
    print_error(displayable(file.grammar->grammar().source().name()) +
                ": some checks were cut short: " + file.report.limit);
    if (code == ExitCode::success) code = ExitCode::unknown;
  }
  return outcome.unreadable.empty() ? code : ExitCode::bad_input;
}

std::size_t LintOutcome::total(std::size_t LintReport::* count) const {
  std::size_t sum = 0;
  for (const LintedFile& file : files) sum += file.report.*count;
  return sum;
}

std::string describe_fix(const Fix& fix) {
  return fix.is_safe() ? fix.title : fix.title + "; then " + fix.change;
}

Json pump_json(const Pump& pump, Alphabet alphabet) {
  return Json::object({{"prefix", json_text(pump.prefix, alphabet)},
                       {"opening", json_text(pump.opening, alphabet)},
                       {"middle", json_text(pump.middle, alphabet)},
                       {"closing", json_text(pump.closing, alphabet)},
                       {"suffix", json_text(pump.suffix, alphabet)},
                       {"factor", pump.factor}});
}

Json findings_as_json(const LintOutcome& outcome) {
  Json object = Json::object({{"schema", kSchema},
                              {"findings", findings_json(outcome.findings())},
                              {"silenced", outcome.total(&LintReport::silenced)},
                              {"undecided", outcome.total(&LintReport::undecided)}});
  if (!outcome.fixed.empty()) object.set("fixed", findings_json(placed(outcome.fixed)));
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

}  // namespace lpeg::cli
