// The findings of `lint` for code scanning.
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include <map>

#include "render/findings.h"

namespace lpeg::render {
namespace {

/// In SARIF's plain text, brackets make a link and braces a placeholder.
Json sarif_text(std::string_view words) {
  return Json::object(
      {{"text", absl::StrReplaceAll(std::string(words),
                                    {{"[", "\\["}, {"]", "\\]"}, {"{", "{{"}, {"}", "}}"}})}});
}

Json artifact(const std::string& path) {
  std::string uri = path.starts_with('/') ? "file://" : "";
  for (const char c : path) {
    const bool plain = is_word(static_cast<Symbol>(c)) || c == '/' || c == '.' || c == '-';
    uri += plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return Json::object({{"uri", uri}});
}

Json region(Position begin, Position end) {
  return Json::object({{"startLine", begin.line},
                       {"startColumn", begin.column},
                       {"endLine", end.line},
                       {"endColumn", end.column}});
}

Json region(const Source& source, Span span) {
  return region(source.position(span.begin), source.position(span.end));
}

Json sarif_rule(std::string_view name, Severity severity, std::string_view summary,
                std::string_view description, std::string_view help) {
  return Json::object({{"id", name},
                       {"shortDescription", sarif_text(summary)},
                       {"fullDescription", sarif_text(description)},
                       {"help", sarif_text(help)},
                       {"defaultConfiguration", Json::object({{"level", name_of(severity)}})}});
}

Json sarif_result(std::string_view rule, std::size_t index, Severity severity,
                  const std::string& message, const std::string& file, const Json& where) {
  const Json place = Json::object({{"artifactLocation", artifact(file)}, {"region", where}});
  return Json::object({{"ruleId", rule},
                       {"ruleIndex", index},
                       {"level", name_of(severity)},
                       {"message", sarif_text(message)},
                       {"locations", Json::array({Json::object({{"physicalLocation", place}})})}});
}

Json sarif_fix(const Fix& fix, const Source& source) {
  std::map<std::string, Json> replacements;
  for (const Edit& edit : fix.edits) {
    replacements.try_emplace(source.part_at(edit.span.begin).name, Json::array())
        .first->second.push(
            Json::object({{"deletedRegion", region(source, edit.span)},
                          {"insertedContent", Json::object({{"text", edit.text}})}}));
  }
  Json changes = Json::array();
  for (const auto& [file, list] : replacements)
    changes.push(Json::object({{"artifactLocation", artifact(file)}, {"replacements", list}}));
  return Json::object(
      {{"description", sarif_text(describe_fix(fix))}, {"artifactChanges", changes}});
}

}  // namespace

Json findings_as_sarif(const LintOutcome& outcome, Fixes wanted) {
  constexpr std::string_view kUnreadable = "unreadable-file";
  Json rules = Json::array();
  for (const CodeInfo& info : lint_codes())
    rules.push(sarif_rule(info.name, info.severity, info.summary, info.description, info.help));
  rules.push(sarif_rule(kUnreadable, Severity::error, "A file cannot be read as a grammar",
                        "Nothing in it has been checked.",
                        "Correct the syntax, or name its engine with --dialect."));
  Json results = Json::array();
  for (const InputError& error : outcome.errors) {
    const Position at = error.problem().position.value_or(Position());
    Json result = sarif_result(kUnreadable, lint_codes().size(), Severity::error,
                               error.problem().cause, error.problem().file, region(at, at));
    if (outcome.has_baseline) result.set("baselineState", "new");
    results.push(std::move(result));
  }
  for (const Diagnostic& item : outcome.diagnostics()) {
    const Source& source = item.grammar.source();
    Json result =
        sarif_result(item.info().name, index_of(item.finding.code), item.finding.severity,
                     item.finding.message(), item.file(), region(source, item.finding.span));
    result.set("partialFingerprints", Json::object({{"lpegVerify/v1", item.fingerprint()}}));
    result.set("properties", Json::object({{"harmful", item.finding.harm.has_value()}}));
    if (outcome.has_baseline) result.set("baselineState", item.is_known ? "unchanged" : "new");
    if (item.fix != nullptr && (item.fix->is_safe() || wanted == Fixes::all))
      result.set("fixes", Json::array({sarif_fix(*item.fix, source)}));
    results.push(std::move(result));
  }
  const Json driver =
      Json::object({{"name", "lpeg-verify"}, {"version", LPEG_VERSION}, {"rules", rules}});
  const Json run = Json::object(
      {{"tool", Json::object({{"driver", driver}})},
       {"columnKind", "unicodeCodePoints"},
       {"results", results},
       {"properties", Json::object({{"undecided", outcome.total(&LintReport::undecided)}})}});
  return Json::object({{"$schema",
                        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                        "sarif-schema-2.1.0.json"},
                       {"version", "2.1.0"},
                       {"runs", Json::array({run})}});
}

}  // namespace lpeg::render
