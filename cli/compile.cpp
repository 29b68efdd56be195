// lpeg-verify compile A
#include "cli/analysis_command.h"
#include "engine/base/files.h"
#include "render/forms.h"

namespace lpeg::cli {
namespace {

class CompileCommand final : public AnalysisCommand {
  void describe_own(Flags& flags) override {
    flags.operand("A", operand_, "An operand that has a DFA");
    std::map<std::string, Form> forms;
    for (const char* name : kFormNames) forms.emplace(name, id_at<Form>(forms.size()));
    flags.one_of("--emit", form_, forms, "What to print");
    flags.text("-o,--output", "FILE", output_path_, "Write to this file");
    describe_mode(flags, Mode::full);
    describe_backend(flags, backend_);
  }

  Status run() override {
    const render::Output output =
        render::of_emitted(compile(workspace(), operand_, form_, backend_), format());
    if (output_path_.empty()) {
      print(output);
    } else {
      write_file(output_path_, output.out);
    }
    return Status::success;
  }

  std::string operand_;
  std::string output_path_;
  Form form_ = Form::stats;
  BackendKind backend_ = BackendKind::bdd;
};

}  // namespace

CommandEntry compile_command() {
  return {"compile", "Build the minimal DFA of an operand, and print it in one of several forms",
          std::make_unique<CompileCommand>()};
}

}  // namespace lpeg::cli
