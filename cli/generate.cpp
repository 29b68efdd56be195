// lpeg-verify generate A
#include "cli/analysis_command.h"
#include "render/inputs.h"

namespace lpeg::cli {
namespace {

class GenerateCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand");
    flags.number("--count", request_.count, 0, "How many inputs");
    describe_drawing(flags, request_.options);
    flags.toggle("--rejected", request_.wants_rejected, "Near misses that the rule rejects");
    flags.toggle("--dictionary", wants_dictionary_,
                 "Print its literals instead, for libFuzzer and AFL++");
    flags.text("-o,--output", "FOLDER", request_.folder, "Write each input to a file there");
    preset_mode(Mode::full);
  }

  Status run() override {
    if (wants_dictionary_) {
      print({dictionary(workspace(), operand_)});
      return Status::success;
    }
    const Generated result =
        generate_inputs(workspace(), operand_, request_,
                        [&](const Drawn& drawn) { print(render::of_drawn(drawn, format())); });
    print(render::of_generated(result, request_));
    return result.status;
  }

  std::string operand_;
  GenerateRequest request_;
  bool wants_dictionary_ = false;
};

}  // namespace

CommandEntry generate_command() {
  return {"generate", "Draw inputs that a rule accepts, or near misses",
          std::make_unique<GenerateCommand>()};
}

}  // namespace lpeg::cli
