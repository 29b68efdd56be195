#include "render/inputs.h"

#include <fmt/format.h>

#include "lint/wording.h"

namespace lpeg::render {
namespace {

Json coverage_json(const Coverage& coverage, const Grammar& grammar) {
  Json places = Json::array();
  for (const Span span : coverage.uncovered()) {
    const Position at = grammar.source().position(span.begin);
    places.push(Json::object({{"file", grammar.source().part_at(span.begin).name},
                              {"line", at.line},
                              {"column", at.column}}));
  }
  return Json::object(
      {{"covered", coverage.covered()}, {"total", coverage.total()}, {"uncovered", places}});
}

/// Whole lines, with at most `most` of the branches that were not taken.
std::string describe_coverage(const Coverage& coverage, const Grammar& grammar, std::size_t most) {
  std::string text = fmt::format("coverage: {} of {} alternatives, loops and options\n",
                                 coverage.covered(), coverage.total());
  std::size_t shown = 0;
  for (const Span span : coverage.uncovered()) {
    if (++shown > most)
      return text + fmt::format("  and {} more\n", coverage.uncovered().size() - most);
    text += fmt::format("  {}: not taken: {}\n", grammar.source().place(span),
                        as_written(grammar, span));
  }
  return text;
}

std::string line_about(const Operand& rule, Json object) {
  add_engine(object, rule.grammar().traits().engine_name);
  return line_of(object);
}

std::string fuzzed_as_json(const Fuzzed& result) {
  const Grammar& grammar = result.rule.grammar();
  Json faults = Json::array();
  for (std::size_t i = 0; i < result.faults.size(); ++i) {
    const parsers::Fault& fault = result.faults[i];
    Json object = Json::object({{"kind", fault.kind()},
                                {"input", json_text(fault.input, grammar.alphabet())},
                                {"valid", fault.is_accepted},
                                {"count", fault.count},
                                {"message", describe_fault(result.rule, fault)}});
    if (fault.place) object.set("place", grammar.source().place(*fault.place));
    if (!result.saved.empty()) object.set("file", result.saved[i]);
    faults.push(std::move(object));
  }
  return line_about(result.rule,
                    result_object({{"runs", result.runs},
                                   {"valid", result.accepted},
                                   {"disagreements", faults},
                                   {"coverage", coverage_json(result.coverage, grammar)}}));
}

std::string fuzzed_as_text(const Fuzzed& result) {
  constexpr std::size_t kBranchesShown = 5;
  const Grammar& grammar = result.rule.grammar();
  std::string text;
  for (const parsers::Fault& fault : result.faults) {
    text += fmt::format("{}: the parser {}\n", fault.kind(), describe_fault(result.rule, fault));
    if (fault.place)
      text += fmt::format("  {}: {} {}\n", grammar.source().place(*fault.place),
                          fault.is_accepted ? "it takes" : "it fails at",
                          as_written(grammar, *fault.place));
  }
  return text + describe_coverage(result.coverage, grammar, kBranchesShown) +
         fmt::format("runs: {}, of valid inputs: {}, disagreements: {}{}\n", result.runs,
                     result.accepted, result.faults.size(),
                     result.saved.empty() ? "" : ", saved in " + displayable(result.folder));
}

}  // namespace

Output of_examples(const RuleExamples& found, Format format) {
  const Alphabet alphabet = found.rule.grammar().alphabet();
  Output output;
  for (const auto& [input, consumed] : found.examples) {
    const std::optional<double> length = symbols_consumed(consumed, input, alphabet);
    output.out += format == Format::json
                      ? line_about(found.rule, result_object({{"input", json_text(input, alphabet)},
                                                              {"consumed", length}}))
                      : inert(fmt::format("{:12} {}\n",
                                          length ? fmt::format("consumes {}", *length) : "fails",
                                          quote(input, alphabet)));
  }
  for (const Span span : found.uncovered)
    output.err +=
        found.rule.grammar().source().place(span) + ": note: no input was found that takes this\n";
  return output;
}

Output of_drawn(const Drawn& drawn, Format format) {
  if (format != Format::json)
    return {drawn.file.empty() ? inert(quote(drawn.input, drawn.alphabet) + '\n') : ""};
  Json object = result_object({{"input", json_text(drawn.input, drawn.alphabet)}});
  if (!drawn.file.empty()) object.set("file", drawn.file);
  if (drawn.assumes)
    object.set("assumes", Json::array({"each predicate that it meets lets it through"}));
  return {line_of(object)};
}

Output of_generated(const Generated& result, const GenerateRequest& request) {
  if (result.count == request.count) return {};
  return {"", fmt::format("lpeg-verify: {}: {} of {} inputs were found{}\n",
                          result.status == Status::success ? "note" : "unknown", result.count,
                          request.count,
                          result.limit.empty()
                              ? fmt::format("; there may be no more of up to {} symbols",
                                            request.options.max_length)
                              : " until " + result.limit)};
}

Output of_coverage(const Covered& result, Format format) {
  const Grammar& grammar = result.rule.grammar();
  if (format == Format::json)
    return {line_about(result.rule,
                       result_object({{"accepted", result.accepted},
                                      {"rejected", array_of(result.rejected)},
                                      {"unknown", result.unknown},
                                      {"coverage", coverage_json(result.coverage, grammar)}}))};
  return {inert(describe_coverage(result.coverage, grammar, result.coverage.total())) +
          fmt::format("accepted: {}, rejected: {}, not judged: {}\n", result.accepted,
                      result.rejected.size(), result.unknown)};
}

Output of_fuzzed(const Fuzzed& result, Format format) {
  return {format == Format::json ? fuzzed_as_json(result) : inert(fuzzed_as_text(result)),
          result.runs > 0
              ? ""
              : "lpeg-verify: unknown: no input was run to its end; try a longer --timeout\n"};
}

}  // namespace lpeg::render
