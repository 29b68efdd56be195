#include "render/forms.h"

#include <absl/strings/str_join.h>
#include <fmt/format.h>

namespace lpeg::render {
namespace {

std::string classes_as_json(const ClassifiedGrammar& classified, const std::vector<RuleId>& rules) {
  Json entries = Json::array();
  for (const RuleId rule : rules) {
    const Reason reason = classified.reason(rule);
    const Source& source = classified.grammar().source();
    const Position at = source.position(reason.span.begin);
    Json entry = Json::object({{"name", classified.grammar()[rule].name},
                               {"class", name_of(classified.class_of(rule))},
                               {"reason", reason.text},
                               {"line", at.line},
                               {"column", at.column}});
    if (classified.class_of(rule) == RuleClass::stateful) entry.set("needs", "state");
    if (classified.class_of(rule) == RuleClass::coded) entry.set("needs", "code");
    if (source.parts().size() > 1) entry.set("file", source.part_at(reason.span.begin).name);
    entries.push(std::move(entry));
  }
  Json object = result_object({{"rules", entries}});
  add_engine(object, classified.grammar().traits().engine_name);
  return line_of(object);
}

std::string classes_as_text(const ClassifiedGrammar& classified, const std::vector<RuleId>& rules) {
  constexpr std::size_t kWidestName = 40;
  const Grammar& grammar = classified.grammar();
  std::size_t width = 0;
  for (const RuleId rule : rules)
    width = std::max(width, std::min(grammar[rule].name.size(), kWidestName));

  std::string text;
  std::map<RuleClass, std::size_t> counts;
  for (const RuleId rule : rules) {
    const RuleClass rule_class = classified.class_of(rule);
    ++counts[name_of(rule_class) == "unsupported" ? RuleClass::unsupported : rule_class];
    std::string detail(name_of(rule_class));
    if (!has_dfa(rule_class)) {
      const Reason reason = classified.reason(rule);
      const Position at = grammar.source().position(reason.span.begin);
      const std::string place = grammar.source().parts().size() > 1
                                    ? grammar.source().place(reason.span)
                                    : fmt::format("{}:{}", at.line, at.column);
      detail += fmt::format("  {}: {}", place, reason.text);
    }
    text += fmt::format("{:{}}  {}\n", grammar[rule].name, width, detail);
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [rule_class, count] : counts)
    parts.push_back(fmt::format("{} {}", count, name_of(rule_class)));
  return inert(text + fmt::format("\n{}; linear and regular rules have a DFA\n",
                                  absl::StrJoin(parts, ", ")));
}

std::string stats_of(const Compiled& compiled, Mode mode, Format format) {
  if (format != Format::json)
    return fmt::format(
        "BFA          {} states\nDFA          {} states\nminimal DFA  {} states, in {} mode\n",
        compiled.bfa_states, compiled.dfa_states, compiled.minimal.size(), name_of(mode));
  return line_of(result_object({{"mode", name_of(mode)},
                                {"bfa_states", compiled.bfa_states},
                                {"dfa_states", compiled.dfa_states},
                                {"minimal_states", compiled.minimal.size()}}));
}

}  // namespace

Output of_classes(const Selection& selection, Format format) {
  return {(format == Format::json ? classes_as_json : classes_as_text)(*selection.owner,
                                                                       selection.rules())};
}

Output of_emitted(const Emitted& emitted, Format format) {
  if (emitted.form == Form::stats) return {stats_of(*emitted.compiled, emitted.mode, format)};
  if (format != Format::json || emitted.form == Form::json) return {emitted.text};
  // The last line break is no part of a regex.
  return {line_of(result_object(
      {{"mode", name_of(emitted.mode)},
       {kFormNames.at(index_of(emitted.form)), emitted.text.substr(0, emitted.text.size() - 1)}}))};
}

Output of_translation(const std::string& grammar, Format format) {
  return {format == Format::json ? line_of(result_object({{"grammar", grammar}})) : grammar};
}

}  // namespace lpeg::render
