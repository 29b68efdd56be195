// lpeg-verify classify FILE
#include <absl/strings/str_join.h>
#include <fmt/format.h>

#include <algorithm>

#include "cli/analysis_command.h"
#include "cli/output.h"
#include "cli/verdicts.h"

namespace lpeg::cli {
namespace {

void print_as_json(const ClassifiedGrammar& classified, const std::vector<RuleId>& rules) {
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
  Json object = Json::object({{"schema", kSchema}, {"rules", entries}});
  add_engine(object, classified.grammar().traits().engine_name);
  print_json(object);
}

void print_as_text(const ClassifiedGrammar& classified, const std::vector<RuleId>& rules) {
  constexpr std::size_t kWidestName = 40;
  const Grammar& grammar = classified.grammar();
  std::size_t width = 0;
  for (const RuleId rule : rules)
    width = std::max(width, std::min(grammar[rule].name.size(), kWidestName));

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
    print_line(fmt::format("{:{}}  {}", grammar[rule].name, width, detail));
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [rule_class, count] : counts)
    parts.push_back(fmt::format("{} {}", count, name_of(rule_class)));
  print_line(fmt::format("\n{}; linear and regular rules have a DFA", absl::StrJoin(parts, ", ")));
}

class ClassifyCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("FILE", operand_, "A grammar; with :RULE, that rule only");
  }

  ExitCode run() override {
    const Selection selection =
        within_limits([&](Budget& budget) { return make_loader().select(operand_, budget); });
    (wants_json() ? print_as_json : print_as_text)(*selection.owner, selection.rules());
    return ExitCode::success;
  }

  std::string operand_;
};

}  // namespace

CommandEntry classify_command() {
  return {"classify", "Say which rules have a DFA, and why the others do not",
          std::make_unique<ClassifyCommand>()};
}

}  // namespace lpeg::cli
