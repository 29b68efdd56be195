// lpeg-verify generate A
#include <fmt/format.h>

#include "cli/analysis_command.h"
#include "cli/inputs.h"
#include "cli/output.h"
#include "cli/verdicts.h"
#include "engine/base/errors.h"
#include "engine/base/files.h"
#include "engine/base/utf8.h"

namespace lpeg::cli {
namespace {

class GenerateCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    flags.number("--count", count_, 0, "How many inputs");
    describe_drawing(flags, options_);
    flags.toggle("--rejected", wants_rejected_, "Near misses that the rule rejects");
    flags.toggle("--dictionary", wants_dictionary_,
                 "Print its literals instead, for libFuzzer and AFL++");
    flags.text("-o,--output", "FOLDER", folder_, "Write each input to a file there");
    describe_purity(flags, options_.assume_pure);
    preset_mode(Mode::full);
  }

  void emit(const Operand& rule, const Text& input, std::size_t number, Judge& judge) const {
    const Alphabet alphabet = rule.grammar().alphabet();
    const std::string path =
        folder_.empty()
            ? ""
            : fmt::format("{}/{}-{}-{:06}", folder_, wants_rejected_ ? "rejected" : "accepted",
                          options_.seed, number);
    if (!path.empty()) write_file(path, bytes_of(input, alphabet));
    if (!wants_json()) return path.empty() ? print_line(quote(input, alphabet)) : void();
    Json object = Json::object({{"schema", kSchema}, {"input", json_text(input, alphabet)}});
    if (!path.empty()) object.set("file", path);
    if (!is_runnable(rule.rule_class()) && judge.parse(input).has_met_code)
      object.set("assumes", Json::array({"each predicate that it meets lets it through"}));
    print_json(object);
  }

  std::optional<Text> next(Generator& generator) const {
    if (!wants_rejected_) return generator.next_accepted();
    std::optional<NearMiss> miss = generator.next_rejected();
    return miss ? std::optional(std::move(miss->input)) : std::nullopt;
  }

  ExitCode run() override {
    const Operand rule = within_limits(
        [&](Budget& budget) { return operand_of(make_loader().select(operand_, budget)); });
    if (wants_dictionary_) {
      rule.require(is_well_formed);
      print(dictionary_of(rule));
      return ExitCode::success;
    }
    if (!folder_.empty()) make_folder(folder_);
    // It prints as it goes, so Ctrl-C ends it at once.
    Budget budget(limits());
    Generator generator(rule, options_, budget);
    note_what_is_left_out(rule, options_.assume_pure);
    std::size_t done = 0;
    const std::string limit = limit_met([&] {
      for (std::optional<Text> input; done < count_ && (input = next(generator)); ++done)
        emit(rule, *input, done, generator.judge());
    });
    if (done == count_) return ExitCode::success;
    if (done == 0 && rule.rule_class() == RuleClass::unsupported) rule.require(is_modelled);
    print_error(fmt::format(
        "lpeg-verify: {}: {} of {} inputs were found{}",
        limit.empty() && done > 0 ? "note" : "unknown", done, count_,
        limit.empty()
            ? fmt::format("; there may be no more of up to {} symbols", options_.max_length)
            : " until " + limit));
    return limit.empty() && done > 0 ? ExitCode::success : ExitCode::unknown;
  }

  std::string operand_;
  std::size_t count_ = 100;
  GeneratorOptions options_;
  bool wants_rejected_ = false;
  bool wants_dictionary_ = false;
  std::string folder_;
};

}  // namespace

CommandEntry generate_command() {
  return {"generate", "Draw inputs that a rule accepts, or near misses",
          std::make_unique<GenerateCommand>()};
}

}  // namespace lpeg::cli
