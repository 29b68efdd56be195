#include "cli/findings.h"

#include <fmt/core.h>

#include <absl/strings/str_replace.h>
#include <map>

#include "cli/output.h"
#include "cli/verdicts.h"

namespace lpeg::cli {
namespace {

struct Placed {
  const Grammar& grammar;
  const Finding& finding;
  const CodeInfo& info;
  Position begin;
  Position end;

  const std::string& file() const { return grammar.source().part_at(finding.span.begin).name; }
  std::string message() const { return finding.problem + ": " + finding.advice; }
};

std::vector<Placed> placed(const std::vector<LintedFile>& files) {
  std::vector<Placed> all;
  for (const LintedFile& file : files) {
    const Grammar& grammar = file.grammar->grammar();
    for (const Finding& finding : file.report.findings) {
      all.push_back({grammar, finding, info_of(finding.code),
                     grammar.source().position(finding.span.begin),
                     grammar.source().position(finding.span.end)});
    }
  }
  return all;
}

std::size_t total(const std::vector<LintedFile>& files, std::size_t LintReport::* count) {
  std::size_t sum = 0;
  for (const LintedFile& file : files) sum += file.report.*count;
  return sum;
}

std::string summary(const std::vector<LintedFile>& files) {
  std::map<Severity, std::size_t> counts;
  for (const Placed& item : placed(files)) ++counts[item.info.severity];
  return fmt::format(
      "errors: {}, warnings: {}, notes: {}, silenced: {}, checks left undecided: {}\n",
      counts[Severity::error], counts[Severity::warning], counts[Severity::note],
      total(files, &LintReport::silenced), total(files, &LintReport::undecided));
}

std::string as_uri(const std::string& path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool plain = is_word(static_cast<Symbol>(c)) || c == '/' || c == '.' || c == '-';
    uri += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

}  // namespace

std::string findings_as_text(const std::vector<LintedFile>& files) {
  std::string text;
  for (const Placed& item : placed(files)) {
    const Source& source = item.grammar.source();
    text += fmt::format("{}: {}: {} [{}]\n{}\n  {}\n", source.place(item.finding.span),
                        name_of(item.info.severity), item.finding.problem, item.info.name,
                        source.excerpt(item.finding.span), item.finding.advice);
  }
  return text + summary(files);
}

std::string findings_as_annotations(const std::vector<LintedFile>& files) {
  std::string text;
  for (const Placed& item : placed(files)) {
    text +=
        annotation(item.info.severity == Severity::note ? "notice" : name_of(item.info.severity),
                   item.grammar.source(), item.finding.span, item.info.name, item.message());
  }
  return text + summary(files);
}

Json findings_as_json(const std::vector<LintedFile>& files) {
  Json findings = Json::array();
  for (const Placed& item : placed(files)) {
    Json entry = Json::object({{"code", item.info.name},
                               {"severity", name_of(item.info.severity)},
                               {"file", item.file()},
                               {"rule", item.grammar[item.finding.rule].name},
                               {"line", item.begin.line},
                               {"column", item.begin.column},
                               {"message", item.message()}});
    if (item.finding.example)
      entry.set("example", json_text(*item.finding.example, item.grammar.alphabet()));
    add_engine(entry, item.grammar.traits().engine_name);
    findings.push(std::move(entry));
  }
  Json object = Json::object({{"schema", kSchema},
                              {"findings", findings},
                              {"silenced", total(files, &LintReport::silenced)},
                              {"undecided", total(files, &LintReport::undecided)}});
  for (const LintedFile& file : files) {
    if (!file.report.limit.empty()) object.set("cut_short", file.report.limit);
  }
  const auto engine_of = [](const LintedFile& file) {
    return file.grammar->grammar().traits().engine_name;
  };
  if (std::ranges::count(files, engine_of(files.front()), engine_of) == std::ssize(files))
    add_engine(object, engine_of(files.front()));
  return object;
}

Json findings_as_sarif(const std::vector<LintedFile>& files) {
  // In SARIF's plain text, brackets make a link and braces a placeholder.
  const auto text = [](std::string_view words) {
    return Json::object(
        {{"text", absl::StrReplaceAll(std::string(words),
                                      {{"[", "\\["}, {"]", "\\]"}, {"{", "{{"}, {"}", "}}"}})}});
  };
  Json rules = Json::array();
  for (const CodeInfo& info : lint_codes()) {
    rules.push(Json::object(
        {{"id", info.name},
         {"shortDescription", text(info.summary)},
         {"defaultConfiguration", Json::object({{"level", name_of(info.severity)}})}}));
  }
  Json results = Json::array();
  for (const Placed& item : placed(files)) {
    const Json region = Json::object({{"startLine", item.begin.line},
                                      {"startColumn", item.begin.column},
                                      {"endLine", item.end.line},
                                      {"endColumn", item.end.column}});
    const Json place = Json::object(
        {{"artifactLocation", Json::object({{"uri", as_uri(item.file())}})}, {"region", region}});
    results.push(
        Json::object({{"ruleId", item.info.name},
                      {"ruleIndex", index_of(item.info.code)},
                      {"level", name_of(item.info.severity)},
                      {"message", text(item.message())},
                      {"locations", Json::array({Json::object({{"physicalLocation", place}})})}}));
  }
  const Json driver =
      Json::object({{"name", "lpeg-verify"}, {"version", LPEG_VERSION}, {"rules", rules}});
  const Json run = Json::object(
      {{"tool", Json::object({{"driver", driver}})},
       {"columnKind", "unicodeCodePoints"},
       {"results", results},
       {"properties", Json::object({{"undecided", total(files, &LintReport::undecided)}})}});
  return Json::object({{"$schema",
                        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                        "sarif-schema-2.1.0.json"},
                       {"version", "2.1.0"},
                       {"runs", Json::array({run})}});
}

}  // namespace lpeg::cli
